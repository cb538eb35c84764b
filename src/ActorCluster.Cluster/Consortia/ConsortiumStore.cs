namespace ActorCluster.Cluster;

/// <summary>A host's consortia and their files. Each file belongs to a site or, for null, to the consortium itself.</summary>
internal sealed class ConsortiumStore(Database database)
{
    public static string JournalOf(string name) => $"consortium-{name}";

    public Task AddAsync(string name, DateTimeOffset now) => database.ExecuteAsync(
        "insert into consortia (name, opened) values (@name, @opened) on conflict do nothing",
        new { name, opened = now.ToUnixTimeMilliseconds() });

    public async Task<bool> HasAsync(string name) =>
        await database.QueryAsync<long>("select 1 from consortia where name = @name", new { name }) is not [];

    public Task<List<string>> ListAsync() => database.QueryAsync<string>("select name from consortia order by opened desc, name");

    public Task PutAsync(string name, string? site, string hash, byte[] content) => database.ExecuteAsync(
        """
        insert into consortium_files (consortium, hash, site, content) values (@name, @hash, @site, @content)
        on conflict (consortium, hash, site) do update set content = excluded.content
        """,
        new { name, hash, site = site ?? "", content });

    /// <summary>Null if there is no such file, or it is not as it was sent.</summary>
    public async Task<byte[]?> ReadAsync(string name, string? site, string hash) =>
        await ContentAsync(name, site, hash) is { } content && Sha256.Of(content) == hash ? content : null;

    public async Task<byte[]?> ContentAsync(string name, string? site, string hash)
    {
        const string Sql = "select content from consortium_files where consortium = @name and hash = @hash and site = @site";
        return (await database.QueryAsync<byte[]>(Sql, new { name, hash, site = site ?? "" })).FirstOrDefault();
    }

    public Task<List<string>> FilesOfAsync(string name, string? site) => database.QueryAsync<string>(
        "select hash from consortium_files where consortium = @name and site = @site", new { name, site = site ?? "" });

    public Task RemoveAsync(string name, string? site, string hash) => database.ExecuteAsync(
        "delete from consortium_files where consortium = @name and site = @site and hash = @hash",
        new { name, site = site ?? "", hash });

    public Task DeleteAsync(string name) => database.ExecuteAsync(
        """
        delete from consortium_files where consortium = @name;
        delete from journal where persistence_id = @journal;
        delete from snapshot where persistence_id = @journal;
        delete from consortia where name = @name
        """,
        new { name, journal = JournalOf(name) });
}
