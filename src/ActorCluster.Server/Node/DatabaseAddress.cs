using System.Web;
using Npgsql;

namespace ActorCluster.Server;

/// <summary>Reads the two ways to name a PostgreSQL database. No message repeats the text, which may hold a password.</summary>
public static class DatabaseAddress
{
    /// <summary>Turns a <c>postgres://</c> URL or an Npgsql connection string into the latter.</summary>
    /// <exception cref="FormatException">It is neither.</exception>
    public static string Parse(string text)
    {
        try
        {
            bool isUrl = text.StartsWith("postgres://", StringComparison.Ordinal)
                || text.StartsWith("postgresql://", StringComparison.Ordinal);
            var settings = isUrl ? FromUrl(new Uri(text)) : new NpgsqlConnectionStringBuilder(text);
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings.ConnectionString;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new FormatException(
                "This does not name a PostgreSQL database. Write 'Host=HOST;Port=5432;Database=NAME;Username=USER;Password=…' "
                + "or postgres://USER:PASSWORD@HOST:5432/NAME.");
        }
    }

    internal static IEnumerable<string?> Passwords(string connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection);
        return [connection, settings.Password, settings.SslPassword, Environment.GetEnvironmentVariable("PGPASSWORD")];
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.IsDefaultPort ? NpgsqlConnection.DefaultPort : url.Port,
            Database = Unescaped(url.AbsolutePath.TrimStart('/')),
            Username = Unescaped(user[0]),
            Password = Unescaped(user.ElementAtOrDefault(1)),
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (string? key in query.AllKeys)
        {
            // libpq writes sslmode=verify-full and sslrootcert, where Npgsql has VerifyFull and Root Certificate.
            settings[key == "sslrootcert" ? "Root Certificate" : key ?? ""] = key == "sslmode"
                ? query[key]!.Replace("-", "")
                : query[key];
        }

        return settings;
    }

    private static string? Unescaped(string? part) => string.IsNullOrEmpty(part) ? null : Uri.UnescapeDataString(part);
}
