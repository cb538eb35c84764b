using System.Data.Common;
using ActorCluster.Formats;
using Npgsql;

namespace ActorCluster.Cluster;

/// <summary>The database that a cluster's nodes share.</summary>
internal sealed class PostgresDatabase : Database
{
    private const long SchemaLock = 0x636F7374696E74; // "costint"

    private readonly string connectionString;

    public PostgresDatabase(string connectionString)
    {
        try
        {
            // Nodes must notice an absent server soon, and several must fit in its default of 100 connections.
            var settings = new NpgsqlConnectionStringBuilder(connectionString);
            settings.Timeout = settings.ShouldSerialize("Timeout") ? settings.Timeout : 5;
            settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : 16;
            settings.GssEncryptionMode = settings.ShouldSerialize("GSS Encryption Mode")
                ? settings.GssEncryptionMode
                : GssEncryptionMode.Disable;
            this.connectionString = string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings.ToString();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The cause is not quoted, since it may hold the password.
            throw new InputException(
                "--database is not a PostgreSQL connection string. Write \"Host=HOST;Database=NAME;Username=USER;Password=…\".");
        }
    }

    public override (string Provider, string ConnectionString) Journal => ("PostgreSQL.9.5", connectionString);

    public override void Prepare() => Write(session =>
    {
        session.Execute("select pg_advisory_xact_lock(@p0)", SchemaLock);
        const string FindsFormatTable =
            "select 1 from pg_tables where tablename = 'costint_format' and schemaname = current_schema()";
        if (!Schema.Check(session, FindsFormatTable, "The database"))
        {
            Schema.Create(session, "bytea", "bigserial primary key");

            // Measured weights do not compress, and trying slows every upload.
            session.Execute("alter table blobs alter column content set storage external");
        }
    });

    public override string Explain(Exception error) => $"The database cannot be used: {error.GetBaseException().Message}";

    public override void Dispose()
    {
        using var connection = new NpgsqlConnection(connectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    protected override DbConnection Connect() => new NpgsqlConnection(connectionString);
}
