namespace ActorCluster.Cluster;

/// <summary>Reads the matrices in a folder's store, without starting actors or changing anything.</summary>
public sealed class StoredMatrices : IDisposable
{
    private readonly SqliteDatabase database;
    private readonly MatrixStore matrices;

    private StoredMatrices(SqliteDatabase database) => (this.database, matrices) = (database, new MatrixStore(database));

    /// <summary>Null if the folder has no store.</summary>
    public static StoredMatrices? In(string folder)
    {
        string path = Path.GetFullPath(Path.Combine(folder, LocalHost.FileName));
        if (!File.Exists(path))
        {
            return null;
        }

        var database = new SqliteDatabase(path, readOnly: true);
        database.Prepare();
        return new StoredMatrices(database);
    }

    public byte[]? Get(string hash) => matrices.GetBlob(hash);

    public void Dispose() => database.Dispose();
}
