using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

internal static class ClusterRoute
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapGet(ApiPaths.Cluster, ViewAsync).RequireAuthorization(Policies.AnyUser)
            .Documented("getCluster", "The members and their load, and this node's limits.");

    private static async Task<ClusterView> ViewAsync(HttpContext context, HostSlot slot, ApiLimits limits)
    {
        var status = await slot.Host.StatusAsync(context.RequestAborted);
        var members = status.Members.Select(member => new MemberView(
            member.Address, OptionNames.Of(member.Role), member.Status, member.Reachable,
            member.Threads, member.Busy, member.Queued, member.UnitsDone));
        return new ClusterView(ApiPaths.Version, status.WhyNotLive ?? status.WhyNotReady, [.. members], limits, context.Caller());
    }
}
