using Npgsql;

namespace ActorCluster.Server;

/// <summary>Reads the ways to name a PostgreSQL database. No message repeats the text, which may hold a password.</summary>
public static class DatabaseAddress
{
    // Npgsql knows a URL's other parameters once their underscores are gone.
    private static readonly Dictionary<string, string> Names = new()
    {
        ["connect_timeout"] = "Timeout",
        ["dbname"] = "Database",
        ["sslcert"] = "SSL Certificate",
        ["sslrootcert"] = "Root Certificate",
        ["target_session_attrs"] = "Target Session Attributes",
        ["user"] = "Username",
    };

    /// <summary>Turns a <c>postgres://</c> URL or an Npgsql connection string into the latter.</summary>
    /// <exception cref="FormatException">It is neither.</exception>
    public static string Parse(string text) => Parse(text, Environment.GetEnvironmentVariable);

    internal static string Parse(string text, Func<string, string?> variable)
    {
        var settings = Read(text.Trim());
        if (string.IsNullOrEmpty(settings.Host) || settings.Host.Contains('='))
        {
            throw Unreadable();
        }

        // Npgsql reads the other PG variables itself.
        if (!settings.ShouldSerialize("SSL Mode") && variable("PGSSLMODE") is { Length: > 0 } mode)
        {
            Set(settings, "sslmode", mode, "PGSSLMODE");
        }

        // With an authority, libpq's 'require' checks the server's certificate, and Npgsql's would not.
        if (settings.SslMode == SslMode.Require && (settings.RootCertificate ?? variable("PGSSLROOTCERT")) is { Length: > 0 })
        {
            settings.SslMode = SslMode.VerifyCA;
        }

        // A node must write. Npgsql refuses this setting with a single host.
        settings.TargetSessionAttributes = settings.Host.Contains(',') ? "read-write" : null;
        return settings.ConnectionString;
    }

    internal static IEnumerable<string?> Passwords(string? connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection);
        return [connection, settings.Password, settings.SslPassword, Environment.GetEnvironmentVariable("PGPASSWORD")];
    }

    private static NpgsqlConnectionStringBuilder Read(string text)
    {
        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql")
        {
            return FromUrl(url);
        }

        try
        {
            return new NpgsqlConnectionStringBuilder(text);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw Unreadable();
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        // Part of a password has been taken for the host.
        if (url.AbsolutePath.Contains('@') || url.Fragment != "")
        {
            throw Unreadable();
        }

        string[] login = url.UserInfo.Split(':', 2);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.DnsSafeHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Unescaped(url.AbsolutePath.TrimStart('/')),
            Username = Unescaped(login[0]),
            Password = Unescaped(login.ElementAtOrDefault(1)),
        };
        foreach (string pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2) is not [var name, var value])
            {
                throw new FormatException("One of the URL's parameters has no value. Write ?NAME=VALUE&NAME=VALUE.");
            }

            Set(settings, Uri.UnescapeDataString(name), Uri.UnescapeDataString(value), $"The database's parameter '{name}'");
        }

        return settings;
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value, string place)
    {
        try
        {
            settings[Names.GetValueOrDefault(name, name.Replace("_", ""))] = name == "sslmode" ? value.Replace("-", "") : value;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new FormatException($"{place} is unknown or has a wrong value. Correct it, or use its name in Npgsql.");
        }
    }

    private static string? Unescaped(string? part) => string.IsNullOrEmpty(part) ? null : Uri.UnescapeDataString(part);

    private static bool IsRefusal(Exception error) =>
        error is ArgumentException or FormatException or KeyNotFoundException or OverflowException;

    private static FormatException Unreadable() => new(
        "This does not name a PostgreSQL database and its host. Write 'Host=HOST;Database=NAME;Username=USER;Password=…', "
        + "or postgres://USER:PASSWORD@HOST:5432/NAME with one host, and with / @ # ? in the password as %2F %40 %23 %3F.");
}
