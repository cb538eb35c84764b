using ActorCluster.Jobs;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ActorCluster.Server;

/// <summary>A site's request whose token has been accepted. A site's route reaches its consortium in no other way.</summary>
internal sealed class Visit(HttpContext context, Hub hub, string name, SiteCaller caller, ConsortiumState state)
{
    public HttpRequest Request => context.Request;

    public CancellationToken Aborted => context.RequestAborted;

    public string Name => name;

    public string Site => caller.Site;

    public ConsortiumState State => state;

    /// <summary>The framework calls this for a route's parameter.</summary>
    public static async ValueTask<Visit?> BindAsync(HttpContext context)
    {
        var hub = context.RequestServices.GetRequiredService<Hub>();
        string name = (string)context.GetRouteValue("name")!;
        string token = AccessGuard.TokenOf(context.Request) ?? "";
        var caller = new SiteCaller((string)context.GetRouteValue("site")!, Invitation.HashOf(token));
        return new Visit(context, hub, name, caller, await hub.LookAsync(name, caller, context.RequestAborted));
    }

    public Task<byte[]> ReadAsync(string hash) => hub.ReadAsync(name, hash);

    public async Task<NoContent> ChangeAsync(SiteEvent change, byte[]? file)
    {
        await hub.ChangeAsync(name, caller, change, file, Aborted);
        return TypedResults.NoContent();
    }
}
