using ActorCluster.Cluster;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>The routes for supervisors and scrapers, which alone need no token.</summary>
internal static class HealthRoutes
{
    private const string Live = "/health/live";
    private const string Ready = "/health/ready";
    private const string Metrics = "/metrics";

    public static void Map(IEndpointRouteBuilder app)
    {
        var routes = app.MapGroup("").RequireAuthorization(Policies.Anyone).ExcludeFromDescription();
        routes.MapGet(
            Live, async (HostSlot slot, CancellationToken aborted) => Answer((await StatusAsync(slot, aborted)).WhyNotLive));
        routes.MapGet(Ready, async (HostSlot slot, CancellationToken aborted) =>
        {
            var status = await StatusAsync(slot, aborted);
            return Answer(status.WhyNotLive ?? status.WhyNotReady);
        });
        routes.MapGet(Metrics, (NodeMetrics metrics, CancellationToken aborted) =>
            TypedResults.Stream(body => metrics.WriteAsync(body, aborted), "text/plain; version=0.0.4; charset=utf-8"));
    }

    /// <summary>
    /// A fault that passes makes a node unready but leaves it live: a restart would not bring its database back.
    /// </summary>
    private static async Task<HostStatus> StatusAsync(HostSlot slot, CancellationToken cancellation)
    {
        try
        {
            return await slot.Node.StatusAsync(cancellation);
        }
        catch (HostUnavailableException fault)
        {
            return new HostStatus(null, fault.Message, []);
        }
    }

    private static ContentHttpResult Answer(string? whyNot) => TypedResults.Text(
        $"{whyNot ?? "ok"}\n", statusCode: whyNot is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
}
