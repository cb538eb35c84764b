namespace ActorCluster.Cluster;

/// <summary>The nodes that have used the database lately, by the database's own clock.</summary>
internal sealed class NodeRoster(PostgresDatabase database)
{
    private const string Now = "cast(extract(epoch from now()) as bigint)";
    private const int RecentSeconds = 300;

    public void SignIn(HostAndPort node) =>
        database.Execute(
            $"insert into nodes values (@p0, @p1, {Now}) on conflict (host, port) do update set seen = {Now}",
            node.Host,
            node.Port);

    public List<HostAndPort> Lately()
    {
        database.Execute($"delete from nodes where seen < {Now} - {RecentSeconds}");
        return database.Query("select host, port from nodes", [], row => new HostAndPort(row.GetString(0), row.GetInt32(1)));
    }
}
