using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace ActorCluster.Cluster;

/// <summary>The one file of a local store. SQLite has no asynchronous I/O, so its tasks end before they are returned.</summary>
internal sealed class SqliteDatabase(string path, bool readOnly = false) : Database(Dialect.Sqlite)
{
    private const int NoSuchTableOrColumn = 1;
    private const int Busy = 5;
    private const int Locked = 6;
    private const int Corrupt = 11;
    private const int Full = 13;
    private const int Constraint = 19;
    private const int NotADatabase = 26;
    private const string Remedy = "Move it away to compute everything again, or choose another folder.";

    private readonly string connectionString =
        new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = readOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate,
        }.ToString();

    private bool writesAhead;
    private bool prepared;

    /// <summary>
    /// Connections are pooled by their string, and keep their pragmas. Spelling out a default gives the journal a pool of its
    /// own, whose connections still sync every commit.
    /// </summary>
    public override (string Provider, string ConnectionString) Journal => ("SQLite.MS", $"{connectionString};Pooling=True");

    public bool IsNew { get; } = !File.Exists(path);

    /// <exception cref="InputException">The file is damaged, or from a newer version.</exception>
    public override async Task PrepareAsync()
    {
        int version = await CheckAsync();
        if (readOnly)
        {
            return;
        }

        // The write-ahead log needs memory that all users of the file share, which network file systems do not give.
        writesAhead = !FileSystems.IsNetworked(Path.GetDirectoryName(path)!);
        string journal = writesAhead ? "wal" : "delete";
        await PragmasAsync("page_size = 8192", "auto_vacuum = incremental", $"journal_mode = {journal}");
        prepared = true;
        await WriteAsync(session => Schema.MigrateAsync(session, version));
    }

    public override Task LockCatalogAsync(SqlSession session) => Task.CompletedTask;

    public override StoreException Damaged(string what) => new($"{path} is damaged: {what}. {Remedy}");

    /// <summary>Gives back free pages, and leaves a single file that is safe to copy anywhere.</summary>
    public override void Dispose()
    {
        try
        {
            if (prepared)
            {
                ClosePooled();
                PragmasAsync("incremental_vacuum", "journal_mode = delete").GetAwaiter().GetResult();
            }
        }
        catch (Exception error) when (error is HostUnavailableException or StoreException)
        {
            // On a full disk, or beside another reader, the log stays and the next run takes it up.
        }

        ClosePooled();
    }

    /// <summary>Copies the live rows over the whole file and empties the log, so that no deleted byte stays in either.</summary>
    public async Task RewriteAsync()
    {
        await ReadAsync(session => session.ExecuteAsync("vacuum"));
        await PragmasAsync("busy_timeout = 10000", "wal_checkpoint(truncate)");
    }

    public void Delete()
    {
        ClosePooled();
        File.Delete(path);
    }

    protected override DbConnection Connect() => new SqliteConnection(connectionString);

    protected override bool Passes(DbException fault) =>
        fault is SqliteException { SqliteErrorCode: Busy or Locked or Constraint };

    protected override string Explain(Exception error) => error switch
    {
        SqliteException { SqliteErrorCode: Full } =>
            $"The disk that holds {path} is full. Free some space; the same command then goes on from what was saved.",
        _ when IsDamage(error) => $"{path} is damaged, or is not costint's store. {Remedy}",
        _ => $"Could not use {path}: {error.GetBaseException().Message} "
            + "Check the disk's space and permissions; the same command then goes on.",
    };

    // With a write-ahead log, commits stay in order without a sync each. The journal's next one makes them all durable.
    protected override async Task<DbTransaction> BeginAsync(DbConnection connection)
    {
        await new SqlSession(Dialect, connection)
            .ExecuteAsync($"pragma busy_timeout = 10000; pragma synchronous = {(writesAhead ? "normal" : "full")}");
        return await connection.BeginTransactionAsync();
    }

    private static bool IsDamage(Exception? error) =>
        error is SqliteException { SqliteErrorCode: Corrupt or NotADatabase or NoSuchTableOrColumn }
            or DataException or InvalidCastException or ArgumentException or System.Runtime.Serialization.SerializationException;

    private async Task<int> CheckAsync()
    {
        try
        {
            int version = await ReadAsync(session => Schema.FindAsync(session, path));

            // An event's checksum cannot say whose it is, so the small tables' indexes are held against their rows.
            foreach (string table in version == 0 || readOnly ? [] : new[] { "journal", "snapshot", "jobs" })
            {
                if (await QueryAsync<string>($"pragma integrity_check({table})") is not ["ok"])
                {
                    throw new InputException(Damaged($"its table '{table}' contradicts itself").Message);
                }
            }

            return version;
        }
        catch (StoreException error) when (IsDamage(error.InnerException))
        {
            throw new InputException(error.Message);
        }
    }

    // Some pragmas do their work row by row, so every row of every statement is read.
    private Task<bool> PragmasAsync(params string[] pragmas) => UseAsync(async connection =>
    {
        foreach (string pragma in pragmas)
        {
            await using var command = connection.CreateCommand();
            command.CommandText = $"pragma {pragma}";
            await using var rows = await command.ExecuteReaderAsync();
            while (await rows.ReadAsync())
            {
            }
        }

        return true;
    });

    private void ClosePooled()
    {
        foreach (string pool in new[] { connectionString, Journal.ConnectionString })
        {
            using var connection = new SqliteConnection(pool);
            SqliteConnection.ClearPool(connection);
        }
    }
}
