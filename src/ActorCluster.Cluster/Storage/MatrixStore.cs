using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace ActorCluster.Cluster;

/// <summary>Matrices and other blobs under their hashes, against which each is checked when it is read.</summary>
internal sealed class MatrixStore(Database database, Action<string> warn)
{
    private volatile bool hasLost;

    /// <summary>A blob that was asked for was damaged or gone, since the last <see cref="ScrubAsync"/>.</summary>
    public bool HasLost => hasLost;

    /// <summary>Holds blobs that units may read, though they are not stored here.</summary>
    public IStudyStore? Lender { get; set; }

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>In the order of their hashes, so that two uploads of the same ones cannot deadlock.</summary>
    public static Task InsertAsync(SqlSession session, IEnumerable<KeyValuePair<string, byte[]>> blobs) => session.InsertNewAsync(
        "blobs",
        ["hash", "content"],
        blobs.OrderBy(blob => blob.Key, StringComparer.Ordinal).Select(blob => new object[] { blob.Key, blob.Value }));

    public static async Task<List<string>> MissingAsync(SqlSession session, IEnumerable<string> hashes)
    {
        List<string> missing = [];
        foreach (string[] keys in hashes.Distinct().Chunk(Database.KeysInQuery))
        {
            string sql = $"select hash from blobs where hash {session.Dialect.InKeys}";
            missing.AddRange(keys.Except(await session.QueryAsync<string>(sql, new { keys })));
        }

        return missing;
    }

    /// <summary>Stores all of them or none.</summary>
    public Task PutAsync(IReadOnlyList<ReadOnlyMemory<byte>> blobs) => database.WriteAsync(
        session => InsertAsync(session, blobs.Select(blob => KeyValuePair.Create(HashOf(blob.Span), WholeArray(blob)))));

    /// <summary>Null if it is not there, or is damaged. Then it is removed, so that it can be stored again.</summary>
    public async Task<byte[]?> GetAsync(string hash)
    {
        var (content, isDamaged) = Lender?.GetBlob(hash) is { } lent ? (lent, false) : await ReadAsync(hash);
        if (content is null)
        {
            NoteLoss();
        }

        if (isDamaged)
        {
            await database.ExecuteAsync("delete from blobs where hash = @hash", new { hash });
            warn("A stored matrix was damaged, and has to be read from its file again.");
        }

        return content;
    }

    /// <summary>A piece of a blob, unchecked. Null if the blob is not there.</summary>
    public async Task<byte[]?> ReadPieceAsync(string hash, int offset, int count)
    {
        const string Sql = "select substr(content, @offset + 1, @count) from blobs where hash = @hash";
        return (await database.QueryAsync<byte[]>(Sql, new { hash, offset, count })).FirstOrDefault();
    }

    public void NoteLoss() => hasLost = true;

    /// <summary>Changes nothing.</summary>
    public async Task<(byte[]? Content, bool IsDamaged)> ReadAsync(string hash)
    {
        var rows = await database.QueryAsync<byte[]?>("select content from blobs where hash = @hash", new { hash });
        return rows is [{ } content] && HashOf(content) == hash ? (content, false) : (null, rows.Count > 0);
    }

    public Task<List<string>> MissingAsync(IEnumerable<string> hashes) =>
        database.ReadAsync(session => MissingAsync(session, hashes));

    /// <summary>Removes every damaged blob. It reads them all, so it is for when one has been found.</summary>
    public async Task ScrubAsync()
    {
        foreach (string hash in await database.QueryAsync<string>("select hash from blobs"))
        {
            await GetAsync(hash);
        }

        hasLost = false;
    }

    private static byte[] WholeArray(ReadOnlyMemory<byte> content) =>
        MemoryMarshal.TryGetArray(content, out var segment) && segment.Count == segment.Array!.Length
            ? segment.Array
            : content.ToArray();
}
