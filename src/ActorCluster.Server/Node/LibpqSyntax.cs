using System.Text.RegularExpressions;

namespace ActorCluster.Server;

/// <summary>
/// Splits libpq's two forms of connection string into its parameters. <see cref="Uri"/> cannot, since such a URL may have several
/// hosts or none, and its plus signs are not spaces.
/// </summary>
internal static partial class LibpqSyntax
{
    /// <summary>Null if the text is in neither form. Of a parameter that comes twice, the last counts.</summary>
    public static Dictionary<string, string>? Read(string text)
    {
        if (Url().Match(text) is { Success: true } url)
        {
            return FromUrl(url);
        }

        // Npgsql's own form has semicolons between its settings, and may have spaces within one.
        return Keywords().Match(text) is { Success: true } keywords ? FromKeywords(keywords) : null;
    }

    [GeneratedRegex(
        @"^postgres(ql)?://((?<user>[^:@/]*)(:(?<password>[^/]*))?@)?(?<hosts>[^/?]*)(/(?<dbname>[^?]*))?(\?(?<query>.*))?$")]
    private static partial Regex Url();

    [GeneratedRegex(@"^(\[(?<host>[^\]]*)\]|(?<host>[^:]*))(:(?<port>\d*))?$")]
    private static partial Regex HostAndPort();

    [GeneratedRegex(@"^((?<key>[a-z_]+)\s*=\s*('(?<value>(\\.|[^'\\])*)'|(?<value>(\\.|[^\s;'\\])+))(\s+|$)){2,}$")]
    private static partial Regex Keywords();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    private static Dictionary<string, string> FromUrl(Match url)
    {
        var hosts = url.Groups["hosts"].Value.Split(',').Select(host => HostAndPort().Match(host)).ToList();
        if (hosts.Any(host => !host.Success) || url.Groups["dbname"].Value.Contains('@'))
        {
            throw new FormatException(
                "The URL's host is not HOST, HOST:PORT or [IPV6]:PORT. In a password, write / as %2F and @ as %40.");
        }

        var parameters = new Dictionary<string, string>
        {
            ["host"] = string.Join(',', hosts.Select(host => Uri.UnescapeDataString(host.Groups["host"].Value))),
            ["port"] = string.Join(',', hosts.Select(host => host.Groups["port"].Value)),
        };
        foreach (string part in new[] { "dbname", "user", "password" })
        {
            parameters[part] = Uri.UnescapeDataString(url.Groups[part].Value);
        }

        foreach (string pair in url.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2) is not [var key, var value])
            {
                throw new FormatException("One of the URL's parameters has no value. Write ?NAME=VALUE&NAME=VALUE.");
            }

            parameters[Uri.UnescapeDataString(key)] = Uri.UnescapeDataString(value);
        }

        return parameters;
    }

    private static Dictionary<string, string> FromKeywords(Match keywords)
    {
        var parameters = new Dictionary<string, string>();
        foreach (var (key, value) in keywords.Groups["key"].Captures.Zip(keywords.Groups["value"].Captures))
        {
            parameters[key.Value] = Escape().Replace(value.Value, "$1");
        }

        return parameters;
    }
}
