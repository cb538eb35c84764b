namespace ActorCluster.Cluster;

/// <summary>
/// The pieces of a file that a site is still sending. They lie among its files as HASH/NUMBER, so any node can take the next one,
/// and they go when the site withdraws. A site has one upload at a time.
/// </summary>
public sealed class PartialUploads
{
    private readonly ConsortiumStore store;

    internal PartialUploads(ConsortiumStore store) => this.store = store;

    /// <summary>How many pieces are there, from the first and without a gap.</summary>
    public async Task<int> CountAsync(string name, string site, string hash)
    {
        var held = (await store.FilesOfAsync(name, site)).ToHashSet();
        return Enumerable.Range(0, held.Count).TakeWhile(number => held.Contains(Piece(hash, number))).Count();
    }

    public async Task PutAsync(string name, string site, string hash, int number, byte[] content)
    {
        await ClearAsync(name, site, except: hash);
        await store.PutAsync(name, site, Piece(hash, number), content);
    }

    /// <summary>Null if the pieces that are there do not make the file of that hash.</summary>
    public async Task<byte[]?> JoinAsync(string name, string site, string hash)
    {
        using var whole = new MemoryStream();
        for (int number = 0; await store.ContentAsync(name, site, Piece(hash, number)) is { } piece; number++)
        {
            whole.Write(piece);
        }

        byte[] file = whole.ToArray();
        return Sha256.Of(file) == hash ? file : null;
    }

    public async Task ClearAsync(string name, string site, string? except = null)
    {
        foreach (string file in await store.FilesOfAsync(name, site))
        {
            if (file.Split('/') is [var upload, _] && upload != except)
            {
                await store.RemoveAsync(name, site, file);
            }
        }
    }

    private static string Piece(string hash, int number) => $"{hash}/{number}";
}
