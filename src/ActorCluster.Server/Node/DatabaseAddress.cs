using Npgsql;

namespace ActorCluster.Server;

/// <summary>Reads the ways to name a PostgreSQL database. No message repeats the text, which may hold a password.</summary>
public static class DatabaseAddress
{
    /// <summary>
    /// Turns a <c>postgres://</c> URL, libpq's <c>host=… dbname=…</c> or an Npgsql connection string into the last of these.
    /// </summary>
    /// <exception cref="FormatException">It is none of them, or asks for what a node cannot do.</exception>
    public static string Parse(string text)
    {
        var settings = LibpqSyntax.Read(text.Trim()) is { } parameters ? LibpqParameters.Translate(parameters) : Native(text);
        if (string.IsNullOrEmpty(settings.Host))
        {
            throw Unreadable();
        }

        return settings.ConnectionString;
    }

    internal static IEnumerable<string?> Passwords(string connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection);
        return [connection, settings.Password, settings.SslPassword, Environment.GetEnvironmentVariable("PGPASSWORD")];
    }

    private static NpgsqlConnectionStringBuilder Native(string text)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(text);
        }
        catch (Exception error) when (LibpqParameters.IsRefusal(error))
        {
            throw Unreadable();
        }
    }

    private static FormatException Unreadable() => new(
        "This does not name a PostgreSQL database and its host. "
        + "Write 'Host=HOST;Port=5432;Database=NAME;Username=USER;Password=…' or postgres://USER:PASSWORD@HOST:5432/NAME.");
}
