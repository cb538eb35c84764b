namespace ActorCluster.Cluster;

/// <summary>Reads the matrices in a folder's store, without starting actors or changing anything.</summary>
public sealed class StoredMatrices : IDisposable
{
    private readonly SqliteDatabase database;
    private readonly MatrixStore matrices;

    private StoredMatrices(SqliteDatabase database)
    {
        this.database = database;
        matrices = new MatrixStore(database, _ => { });
    }

    /// <summary>Null if the folder has no store.</summary>
    public static StoredMatrices? In(string folder)
    {
        string path = Path.GetFullPath(Path.Combine(folder, LocalHost.FileName));
        if (!File.Exists(path))
        {
            return null;
        }

        var database = new SqliteDatabase(path, readOnly: true);
        database.PrepareAsync().GetAwaiter().GetResult();
        return new StoredMatrices(database);
    }

    /// <exception cref="StoreException">It is damaged.</exception>
    public byte[]? Get(string hash)
    {
        var (content, isDamaged) = matrices.ReadAsync(hash).GetAwaiter().GetResult();
        if (isDamaged)
        {
            throw new StoreException(
                $"A matrix in {LocalHost.FileName} is damaged. Delete report.html and repeat the 'costint run' that made this "
                + "folder, which reads the matrix from its file again.");
        }

        return content;
    }

    public void Dispose() => database.Dispose();
}
