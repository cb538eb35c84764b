namespace ActorCluster.Cluster;

/// <summary>Which node last set out to found a cluster on this database. Every cluster but that node's must stop.</summary>
internal sealed class FounderRecord(Database database)
{
    public Task ClaimAsync(string node) => database.ExecuteAsync(
        "insert into founder (id, node) values (1, @node) on conflict (id) do update set node = @node", new { node });

    /// <summary>Empty if none has yet.</summary>
    public async Task<string> ReadAsync() => (await database.QueryAsync<string>("select node from founder")).FirstOrDefault("");
}
