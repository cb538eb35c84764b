namespace ActorCluster.Cluster;

/// <summary>The little SQL that differs between the two databases.</summary>
/// <param name="Name">As in the names of migrations.</param>
/// <param name="Bytes">The type of a column of bytes.</param>
/// <param name="SerialKey">The type of a key that counts up.</param>
/// <param name="FindsFormatTable">A query that has a row if the tables exist.</param>
/// <param name="InKeys">Tests a column against the list @keys.</param>
/// <param name="ForShare">Ends a query whose rows must not be deleted before its transaction ends.</param>
internal sealed record Dialect(
    string Name, string Bytes, string SerialKey, string FindsFormatTable, string InKeys, string ForShare)
{
    // SQLite has one writer at a time, so it needs no locks.
    public static Dialect Sqlite { get; } = new(
        "sqlite",
        "blob",
        "integer primary key autoincrement",
        "select 1 from sqlite_master where name = 'costint_format'",
        "in @keys",
        "");

    public static Dialect Postgres { get; } = new(
        "postgres",
        "bytea",
        "bigserial primary key",
        "select 1 from pg_tables where tablename = 'costint_format' and schemaname = current_schema()",
        "= any(@keys)",
        "for key share");
}
