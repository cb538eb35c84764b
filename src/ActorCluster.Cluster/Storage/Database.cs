using System.Data.Common;

namespace ActorCluster.Cluster;

/// <summary>SQLite or PostgreSQL. The stores write SQL that both accept, with parameters named @p0, @p1, …</summary>
internal abstract class Database : IDisposable
{
    /// <summary>Keys asked for in one statement.</summary>
    public const int KeysInQuery = 200;

    /// <summary>How Akka.Persistence.Sql reaches the same database.</summary>
    public abstract (string Provider, string ConnectionString) Journal { get; }

    /// <summary>Makes the tables, or checks that this version can use those that are there.</summary>
    public abstract void Prepare();

    public abstract void Dispose();

    public List<T> Query<T>(string sql, object?[] arguments, Func<DbDataReader, T> read) =>
        Use(connection => new SqlSession(connection, null).Query(sql, arguments, read));

    /// <summary>Runs a query that ends in <c>in</c> for any number of keys.</summary>
    public IEnumerable<T> QueryEach<T>(string sql, IEnumerable<string> keys, Func<DbDataReader, T> read) =>
        keys.Chunk(KeysInQuery)
            .SelectMany(some => Query($"{sql} ({string.Join(',', some.Select((_, i) => $"@p{i}"))})", [.. some], read));

    public void Execute(string sql, params object?[] arguments) => Write(session => session.Execute(sql, arguments));

    /// <summary>All of the work or none of it.</summary>
    public void Write(Action<SqlSession> work) => Use(connection =>
    {
        using var transaction = Begin(connection);
        work(new SqlSession(connection, transaction));
        transaction.Commit();
        return true;
    });

    protected abstract DbConnection Connect();

    protected virtual DbTransaction Begin(DbConnection connection) => connection.BeginTransaction();

    protected T Use<T>(Func<DbConnection, T> work)
    {
        try
        {
            using var connection = Connect();
            connection.Open();
            return work(connection);
        }
        catch (Exception error) when (error is DbException or TimeoutException or System.Net.Sockets.SocketException)
        {
            throw new HostUnavailableException(Explain(error), error);
        }
    }

    /// <summary>A fault of this database in a user's words.</summary>
    public abstract string Explain(Exception error);
}
