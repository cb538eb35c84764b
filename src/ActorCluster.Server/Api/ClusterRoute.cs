using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

internal static class ClusterRoute
{
    public static string Version { get; } = typeof(ClusterRoute).Assembly.GetName().Version!.ToString(3);

    public static void Map(IEndpointRouteBuilder api) =>
        api.MapGet(ApiPaths.Cluster, ViewAsync).Documented("getCluster", "The members and their load, and this node's limits.");

    private static async Task<ClusterView> ViewAsync(HostSlot slot, ApiLimits limits, CancellationToken aborted)
    {
        var status = await slot.Host.StatusAsync(aborted);
        return new ClusterView(Version, status.WhyNotLive ?? status.WhyNotReady, status.Members, limits);
    }
}
