using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>
/// Decides who may ask, before routing and before any body is read. A route is closed unless it is listed as open.
/// </summary>
internal sealed class AccessGuard(RequestDelegate next, HttpSettings settings)
{
    private const string Scheme = "Bearer ";
    private readonly byte[]? tokenHash = settings.Token is null ? null : Hash(settings.Token);

    public static string? TokenOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            ? header[Scheme.Length..].Trim()
            : null;

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (tokenHash is null)
        {
            RefuseForeignPages(request);
        }

        // A site's routes check its own token.
        if (!HealthRoutes.IsOpen(request.Path) && !SiteRoutes.Serves(request.Path) && WhyNotAuthorized(request) is { } reason)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer realm=\"costint\"";

            // A browser cannot send the header as it navigates. Its refusal is the page without data, which asks for the token.
            return request.Path == "/" && HttpMethods.IsGet(request.Method)
                ? LivePage.WriteAsync(context.Response, StatusCodes.Status401Unauthorized)
                : throw new RefusalException(StatusCodes.Status401Unauthorized, reason);
        }

        return request.ContentLength > settings.Limits.MaxBodyBytes
            ? throw new RefusalException(StatusCodes.Status413PayloadTooLarge, settings.Limits.BodyTooLarge)
            : next(context);
    }

    // Hashes have one length, so that the comparison's time tells nothing of the token's length either.
    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private string? WhyNotAuthorized(HttpRequest request) => TokenOf(request) switch
    {
        { } token when token.StartsWith(Invitation.TokenPrefix, StringComparison.Ordinal) =>
            "A site's token opens only that site's part of its consortium.",
        _ when tokenHash is null => null,
        null => $"This node needs a token. Set {AccessToken.Variable}, or send 'Authorization: Bearer TOKEN'.",
        var token when CryptographicOperations.FixedTimeEquals(Hash(token), tokenHash) => null,
        _ => $"The token is wrong. Set {AccessToken.Variable} to the one that the nodes were started with.",
    };

    /// <summary>
    /// Any web page can make a browser call loopback, by its address or by a name that the page's owner points there.
    /// </summary>
    private void RefuseForeignPages(HttpRequest request)
    {
        string host = request.Host.Host;
        if (!Addresses.IsLoopback(host) && !host.Equals(settings.Address.Host, StringComparison.OrdinalIgnoreCase))
        {
            throw Foreign("Host", "Call it by a loopback address");
        }

        if (request.Headers.Origin is { Count: > 0 } origin
            && !string.Equals(origin, $"{request.Scheme}://{request.Host.Value}", StringComparison.OrdinalIgnoreCase))
        {
            throw Foreign("Origin", "Use its own page");
        }

        static RefusalException Foreign(string header, string remedy) => new(
            StatusCodes.Status403Forbidden,
            $"A node without a token refuses a foreign {header} header. {remedy}, or start it with {AccessToken.Variable}.");
    }
}
