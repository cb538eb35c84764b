using System.Data;
using System.Data.Common;
using System.Net.Sockets;

namespace ActorCluster.Cluster;

/// <summary>
/// SQLite or PostgreSQL. A fault that passes is thrown as <see cref="HostUnavailableException"/>, and one that does not as
/// <see cref="StoreException"/>.
/// </summary>
internal abstract class Database(Dialect dialect) : IDisposable
{
    /// <summary>Keys asked for in one statement.</summary>
    public const int KeysInQuery = 200;

    public Dialect Dialect => dialect;

    /// <summary>How Akka.Persistence.Sql reaches the same database.</summary>
    public abstract (string Provider, string ConnectionString) Journal { get; }

    /// <summary>Makes the tables, or migrates those that are there.</summary>
    public abstract Task PrepareAsync();

    /// <summary>Makes transactions that add or delete jobs take turns, since each decides by what the other jobs hold.</summary>
    public abstract Task LockCatalogAsync(SqlSession session);

    public abstract void Dispose();

    public Task<List<T>> QueryAsync<T>(string sql, object? arguments = null) =>
        ReadAsync(session => session.QueryAsync<T>(sql, arguments));

    public Task<T> ReadAsync<T>(Func<SqlSession, Task<T>> work) =>
        UseAsync(connection => work(new SqlSession(dialect, connection)));

    public Task ExecuteAsync(string sql, object? arguments = null) => WriteAsync(session => session.ExecuteAsync(sql, arguments));

    /// <summary>All of the work or none of it.</summary>
    public Task WriteAsync(Func<SqlSession, Task> work) => UseAsync(async connection =>
    {
        await using var transaction = await BeginAsync(connection);
        await work(new SqlSession(dialect, connection, transaction));
        await transaction.CommitAsync();
        return true;
    });

    /// <summary>Any fault of this database, the journal's too, as one of the two exceptions and in a user's words.</summary>
    public Exception Translate(Exception error)
    {
        for (var cause = error; cause is not null; cause = cause.InnerException)
        {
            switch (cause)
            {
                case HostUnavailableException or StoreException:
                    return cause;
                case DbException fault when Passes(fault):
                case TimeoutException or SocketException or OperationCanceledException or Akka.Pattern.OpenCircuitException
                    when cause.InnerException is null:
                    return new HostUnavailableException(Explain(cause), cause);
                case DbException:
                    return new StoreException(Explain(cause), cause);
            }
        }

        return new StoreException(Explain(error), error);
    }

    /// <summary>The error for contents that cannot be repaired.</summary>
    public abstract StoreException Damaged(string what);

    protected abstract DbConnection Connect();

    protected abstract bool Passes(DbException fault);

    protected abstract string Explain(Exception error);

    protected virtual async Task<DbTransaction> BeginAsync(DbConnection connection) => await connection.BeginTransactionAsync();

    protected async Task<T> UseAsync<T>(Func<DbConnection, Task<T>> work)
    {
        try
        {
            await using var connection = Connect();
            await connection.OpenAsync();
            return await work(connection);
        }
        catch (Exception error) when (error is DbException or DataException or TimeoutException or SocketException)
        {
            throw Translate(error);
        }
    }
}
