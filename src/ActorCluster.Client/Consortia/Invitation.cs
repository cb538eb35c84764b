using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace ActorCluster.Client;

/// <summary>All that a site needs to take part. Not a record, so that printing it cannot show the token.</summary>
public sealed class Invitation
{
    /// <summary>Tells a site's token from the nodes' own.</summary>
    public const string TokenPrefix = "costint-site-";

    private const int MostBytes = 1 << 20;
    private static readonly JsonSerializerOptions Indented = new(CostintJson.Options) { WriteIndented = true };

    /// <summary>The hub's URL, or several with commas between them.</summary>
    public required string Server { get; init; }

    public required string Consortium { get; init; }

    public required string Site { get; init; }

    public required string Token { get; init; }

    public required DateTimeOffset Expires { get; init; }

    /// <summary>The SHA-256 of the question, so that the hub cannot put another in its place.</summary>
    public required string Question { get; init; }

    /// <summary>The private authority that signed the hub's certificate, in PEM.</summary>
    public string? Authority { get; init; }

    public static string NewToken() => TokenPrefix + RandomNumberGenerator.GetHexString(64, lowercase: true);

    /// <summary>A token is 256 random bits, so it needs neither salt nor a slow hash.</summary>
    public static string HashOf(string token) => Sha256.Of(token);

    /// <summary>A hub's URLs. A site's token and sums never travel in clear, so plain HTTP must stay on this machine.</summary>
    /// <exception cref="InputException">One is no URL, or is not safe.</exception>
    public static Uri[] UrlsOf(string server)
    {
        try
        {
            Uri[] urls = [.. server.Split(',', StringSplitOptions.TrimEntries).Select(ServerConnection.ParseUrl)];
            if (Array.Find(urls, url => url.Scheme != Uri.UriSchemeHttps && !Addresses.IsLoopback(url.Host)) is { } plain)
            {
                throw new InputException(
                    $"The hub {plain} is plain HTTP off loopback, to which no site sends anything. "
                    + "The lead must serve it over HTTPS, and give its https:// URL as --hub-url.");
            }

            return urls;
        }
        catch (FormatException error)
        {
            throw new InputException(error.Message);
        }
    }

    /// <exception cref="InputException">The file is missing, or is no invitation.</exception>
    public static Invitation Read(string path)
    {
        try
        {
            var invitation = new FileInfo(path).Length > MostBytes
                ? null
                : JsonSerializer.Deserialize<Invitation>(File.ReadAllText(path), CostintJson.Options);
            if (invitation is null || !ConsortiumNames.IsName(invitation.Consortium) || !ConsortiumNames.IsName(invitation.Site)
                || invitation.Token.Length is 0 or > 1000 || !invitation.Token.All(letter => letter is > ' ' and <= '~'))
            {
                throw new JsonException("Its names or its token are damaged.");
            }

            return invitation;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            throw new InputException(
                $"Cannot read the invitation {path}: {error.Message} Give the file that the consortium's lead sent you.");
        }
    }

    public Credential Credential() => new(Site, HashOf(Token), Expires);

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(JsonSerializer.Serialize(this, Indented) + "\n");
}
