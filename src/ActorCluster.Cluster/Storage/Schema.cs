using System.Globalization;

namespace ActorCluster.Cluster;

/// <summary>
/// The tables, as the numbered scripts in Migrations make them. NNN-name.sql is for both databases, and NNN-name.postgres.sql or
/// NNN-name.sqlite.sql for one. A released script never changes.
/// </summary>
internal static class Schema
{
    private const string Folder = "Migrations/";

    private static readonly (int Number, string? Dialect, string Name)[] Scripts =
    [
        .. from name in typeof(Schema).Assembly.GetManifestResourceNames()
           where name.StartsWith(Folder, StringComparison.Ordinal)
           let number = int.Parse(name.AsSpan(Folder.Length, 3), CultureInfo.InvariantCulture)
           let dialect = name.Split('.') is [_, var only, _] ? only : null
           orderby number, dialect
           select (number, dialect, name),
    ];

    public static int Version => Scripts[^1].Number;

    /// <summary>The version of the tables that are there, or 0 if there are none.</summary>
    /// <exception cref="InputException">A newer version made them.</exception>
    public static async Task<int> FindAsync(SqlSession session, string place)
    {
        if (await session.QueryAsync<long>(session.Dialect.FindsFormatTable) is [])
        {
            return 0;
        }

        long found = (await session.QueryAsync<long>("select version from costint_format")).DefaultIfEmpty().Max();
        if (found > Version)
        {
            throw new InputException(
                $"{place} has format version {found}, from a newer costint; this one reads up to {Version}. "
                    + "It was left untouched. Upgrade costint.");
        }

        return (int)found;
    }

    /// <summary>Runs in the caller's transaction, so a database is migrated wholly or not at all.</summary>
    public static async Task MigrateAsync(SqlSession session, int found)
    {
        if (found == Version)
        {
            return;
        }

        var dialect = session.Dialect;
        var due = Scripts.Where(script => script.Number > found && (script.Dialect ?? dialect.Name) == dialect.Name);
        string sql = string.Join('\n', due.Select(script => Embedded.Read(script.Name)));
        await session.ExecuteAsync(sql.Replace("$bytes", dialect.Bytes).Replace("$serial_key", dialect.SerialKey));
        await session.ExecuteAsync("update costint_format set version = @Version", new { Version });
    }
}
