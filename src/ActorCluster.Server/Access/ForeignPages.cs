using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>
/// Guards a node that has no token. Any web page can make a browser call loopback, by its address or by a name that the page's
/// owner points there.
/// </summary>
internal sealed class ForeignPages(RequestDelegate next, HttpSettings settings)
{
    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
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

        return next(context);
    }

    private static RefusalException Foreign(string header, string remedy) => new(
        StatusCodes.Status403Forbidden,
        $"A node without a token refuses a foreign {header} header. {remedy}, or start it with {AccessToken.Variable}.");
}
