using System.Globalization;
using Npgsql;

namespace ActorCluster.Server;

/// <summary>Gives libpq's connection parameters their names and values in Npgsql. What has no equal is refused by name.</summary>
internal static class LibpqParameters
{
    private const int LongestTimeout = 1024;

    private static readonly Dictionary<string, string> Names = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["client_encoding"] = "Client Encoding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["krbsrvname"] = "Kerberos Service Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
    };

    public static bool IsRefusal(Exception error) =>
        error is ArgumentException or FormatException or KeyNotFoundException or OverflowException;

    public static NpgsqlConnectionStringBuilder Translate(Dictionary<string, string> parameters)
    {
        var settings = new NpgsqlConnectionStringBuilder();
        SetHosts(settings, parameters.GetValueOrDefault("host", ""), parameters.GetValueOrDefault("port", ""));
        foreach (var (name, value) in parameters.Where(each => each.Value != "" && each.Key is not ("host" or "port")))
        {
            try
            {
                Set(settings, name, value);
            }
            catch (Exception error) when (IsRefusal(error))
            {
                throw new FormatException(WhyNot(settings, name));
            }
        }

        // With an authority, libpq's 'require' checks the server's certificate, and Npgsql's does not.
        if (settings is { SslMode: SslMode.Require, RootCertificate: not null })
        {
            settings.SslMode = SslMode.VerifyCA;
        }

        if (settings.RootCertificate == "system")
        {
            settings.RootCertificate = null;
            settings.SslMode = SslMode.VerifyFull;
        }

        return settings;
    }

    private static void SetHosts(NpgsqlConnectionStringBuilder settings, string hostList, string portList)
    {
        string[] hosts = hostList.Split(',');
        int[] ports = [.. portList.Split(',').Select(Port)];
        if (ports.Length != 1 && ports.Length != hosts.Length)
        {
            throw new FormatException($"There are {hosts.Length} hosts and {ports.Length} ports. Give one port, or one each.");
        }

        if (hosts.Length == 1)
        {
            settings.Host = hosts[0];
            settings.Port = ports[0];
            return;
        }

        var bracketed = hosts.Select(host => host.Contains(':') ? $"[{host}]" : host);
        settings.Host = string.Join(',', bracketed.Select((host, i) => $"{host}:{ports[Math.Min(i, ports.Length - 1)]}"));
        settings.TargetSessionAttributes = "read-write";
    }

    private static int Port(string text)
    {
        if (text == "")
        {
            return NpgsqlConnection.DefaultPort;
        }

        if (!ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort port) || port == 0)
        {
            throw new FormatException("The database's port is not a number from 1 to 65535.");
        }

        return port;
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        switch (name, value)
        {
            // A node must write, so of several hosts it takes the one that can. Npgsql refuses the setting with a single host.
            case ("target_session_attrs", "any" or "read-write" or "primary"):
                break;
            case ("connect_timeout", _):
                settings.Timeout = Math.Clamp(int.Parse(value, CultureInfo.InvariantCulture), 0, LongestTimeout);
                break;
            case ("fallback_application_name", _):
                settings.ApplicationName ??= value;
                break;
            case ("keepalives", "0" or "1"):
                settings.TcpKeepAlive = value == "1";
                break;
            case ("load_balance_hosts", "disable" or "random"):
                settings.LoadBalanceHosts = value == "random";
                break;
            case ("ssl", "true"):
                settings.SslMode = SslMode.Require;
                break;
            case ("sslmode", _):
                settings["SSL Mode"] = value.Replace("-", "");
                break;
            default:
                settings[Names.GetValueOrDefault(name, name)] = value;
                break;
        }
    }

    private static string WhyNot(NpgsqlConnectionStringBuilder settings, string name)
    {
        if (name == "target_session_attrs")
        {
            return "A node writes to its database, so target_session_attrs must be read-write, primary or any.";
        }

        bool isKnown = Names.ContainsKey(name) || settings.ContainsKey(name)
            || name is "connect_timeout" or "keepalives" or "load_balance_hosts" or "ssl";
        return isKnown
            ? $"The value of the database's parameter '{name}' is not one that libpq documents. Correct it."
            : $"The database's parameter '{name}' is not supported. Leave it out, or use its name in Npgsql.";
    }
}
