namespace ActorCluster.Cluster;

/// <summary>The nodes that have used the database lately, by the database's own clock.</summary>
internal sealed class NodeRoster(PostgresDatabase database)
{
    private const string Now = "cast(extract(epoch from now()) as bigint)";
    private const int RecentSeconds = 300;

    public Task SignInAsync(HostAndPort node) => database.ExecuteAsync(
        $"insert into nodes (host, port, seen) values (@Host, @Port, {Now}) on conflict (host, port) do update set seen = {Now}",
        node);

    public async Task<List<HostAndPort>> LatelyAsync()
    {
        await database.ExecuteAsync($"delete from nodes where seen < {Now} - {RecentSeconds}");
        return await database.QueryAsync<HostAndPort>("select host, port from nodes");
    }
}
