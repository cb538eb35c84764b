namespace ActorCluster.Cluster;

/// <summary>All that is kept in a host's database beside the journal.</summary>
internal sealed class Stores(Database database)
{
    public Database Database { get; } = database;

    public MatrixStore Matrices { get; } = new(database);

    public ResultStore Results { get; } = new(database);

    public JobCatalog Jobs { get; } = new(database);

    public CrashLedger Crashes { get; } = new(database);
}
