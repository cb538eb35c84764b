using System.Data.Common;
using Npgsql;

namespace ActorCluster.Cluster;

/// <summary>The database that a cluster's nodes share.</summary>
internal sealed class PostgresDatabase : Database
{
    private const long SchemaLock = 0x636F7374696E74; // "costint"
    private const long CatalogLock = SchemaLock + 1;

    private readonly string connectionString;

    public PostgresDatabase(string connectionString)
        : base(Dialect.Postgres)
    {
        try
        {
            this.connectionString = WithDefaults(new NpgsqlConnectionStringBuilder(connectionString));
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The cause is not quoted, since it may hold the password.
            throw new InputException(
                "--database is not a PostgreSQL connection string. Write \"Host=HOST;Database=NAME;Username=USER;Password=…\".");
        }
    }

    public override (string Provider, string ConnectionString) Journal => ("PostgreSQL.9.5", connectionString);

    public override Task PrepareAsync() => WriteAsync(async session =>
    {
        await LockAsync(session, SchemaLock);
        await Schema.MigrateAsync(session, await Schema.FindAsync(session, "The database"));
    });

    /// <summary>
    /// The same for all who use this database, by whatever address. A restored copy has the same row, but in another table.
    /// </summary>
    public async Task<string> IdentityAsync() =>
        (await QueryAsync<string>("select id || '-' || tableoid from costint_identity")).FirstOrDefault()
            ?? throw Damaged("its table costint_identity is empty");

    public override Task LockCatalogAsync(SqlSession session) => LockAsync(session, CatalogLock);

    public override StoreException Damaged(string what) =>
        new($"The database is damaged: {what}. Submit the job again, or delete it; else restore a backup.");

    public override void Dispose()
    {
        using var connection = new NpgsqlConnection(connectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    protected override DbConnection Connect() => new NpgsqlConnection(connectionString);

    // A full disk needs a person. A second writer stops by itself, and a statement that timed out may not do so again.
    protected override bool Passes(DbException fault) => fault.SqlState switch
    {
        null => true,
        PostgresErrorCodes.DiskFull => false,
        PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.QueryCanceled => true,
        _ => fault.IsTransient,
    };

    protected override string Explain(Exception error) => $"The database cannot be used: {error.GetBaseException().Message}";

    private static Task<int> LockAsync(SqlSession session, long key) =>
        session.ExecuteAsync("select pg_advisory_xact_lock(@key)", new { key });

    // Nodes must notice an absent server soon, and several must fit in its default of 100 connections.
    private static string WithDefaults(NpgsqlConnectionStringBuilder settings)
    {
        ArgumentException.ThrowIfNullOrEmpty(settings.Host);
        settings.Timeout = settings.ShouldSerialize("Timeout") ? settings.Timeout : 5;
        settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : 16;
        settings.GssEncryptionMode = settings.ShouldSerialize("GSS Encryption Mode")
            ? settings.GssEncryptionMode
            : GssEncryptionMode.Disable;
        return settings.ToString();
    }
}
