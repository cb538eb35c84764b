using System.Data.Common;
using ActorCluster.Formats;
using Microsoft.Data.Sqlite;

namespace ActorCluster.Cluster;

/// <summary>The one file of a local store.</summary>
internal sealed class SqliteDatabase(string path, bool readOnly = false) : Database
{
    private const int Corrupt = 11;
    private const int Full = 13;
    private const int NotADatabase = 26;

    private readonly string connectionString =
        new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = readOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate,
        }.ToString();

    private bool writesAhead;
    private bool prepared;

    public override (string Provider, string ConnectionString) Journal => ("SQLite.MS", connectionString);

    public bool IsNew { get; } = !File.Exists(path);

    public override void Prepare()
    {
        bool exists = CheckFormat();
        if (readOnly)
        {
            return;
        }

        // The write-ahead log needs memory that all users of the file share, which network file systems do not give.
        writesAhead = !FileSystems.IsNetworked(Path.GetDirectoryName(path)!);
        string journal = writesAhead ? "wal" : "delete";
        Pragma($"pragma page_size = 8192; pragma auto_vacuum = incremental; pragma journal_mode = {journal}");
        if (!exists)
        {
            Write(session => Schema.Create(session, "blob", "integer primary key autoincrement"));
        }

        prepared = true;
    }

    public override string Explain(Exception error) => error.GetBaseException() switch
    {
        SqliteException { SqliteErrorCode: Full } =>
            $"The disk that holds {path} is full. Free some space; the same command then goes on from what was saved.",
        SqliteException { SqliteErrorCode: Corrupt or NotADatabase } =>
            $"{path} is damaged, or is not costint's store. Move it away to compute everything again, or choose another folder.",
        var cause =>
            $"Could not use {path}: {cause.Message} Check the disk's space and permissions; the same command then goes on.",
    };

    /// <summary>Gives back free pages, and leaves a single file that is safe to copy anywhere.</summary>
    public override void Dispose()
    {
        try
        {
            if (prepared)
            {
                ClosePooled();
                Pragma("pragma incremental_vacuum; pragma journal_mode = delete");
            }
        }
        catch (HostUnavailableException)
        {
            // On a full disk, or beside another reader, the log stays and the next run takes it up.
        }

        ClosePooled();
    }

    public void Delete()
    {
        ClosePooled();
        File.Delete(path);
    }

    protected override DbConnection Connect() => new SqliteConnection(connectionString);

    // With a write-ahead log, commits stay in order without a sync each. The journal's next one makes them all durable.
    protected override DbTransaction Begin(DbConnection connection)
    {
        new SqlSession(connection, null)
            .Execute($"pragma busy_timeout = 10000; pragma synchronous = {(writesAhead ? "normal" : "full")}");
        return connection.BeginTransaction();
    }

    private bool CheckFormat()
    {
        try
        {
            return Use(connection => Schema.Check(
                new SqlSession(connection, null), "select 1 from sqlite_master where name = 'costint_format'", path));
        }
        catch (HostUnavailableException error) when (
            error.InnerException is SqliteException { SqliteErrorCode: Corrupt or NotADatabase })
        {
            throw new InputException(error.Message);
        }
    }

    // Some pragmas do their work row by row, so every row of every statement is read.
    private void Pragma(string statements) =>
        Use(connection => statements.Split(';')
            .Sum(statement => new SqlSession(connection, null).Query(statement, [], _ => 0).Count));

    private void ClosePooled()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }
}
