using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster;
using Member = Akka.Cluster.Member;

namespace ActorCluster.Cluster;

/// <summary>What members know of each other. A node's role, threads and database travel as its Akka roles.</summary>
internal static class Members
{
    public const string Core = "core";

    private const string Worker = "worker";
    private const string ThreadsRole = "threads-";
    private const string DatabaseRole = "database-";

    public static string[] RolesOf(Node node) => node.Settings.Role == NodeRole.Core
        ? [Core, $"{ThreadsRole}{node.Settings.Threads}", $"{DatabaseRole}{node.Identity}"]
        : [Worker, $"{ThreadsRole}{node.Settings.Threads}"];

    public static NodeRole RoleOf(Member member) => member.HasRole(Worker) ? NodeRole.Worker : NodeRole.Core;

    public static int ThreadsOf(Member member) => int.TryParse(ValueOf(member, ThreadsRole), out int threads) ? threads : 1;

    public static string NameOf(Address address) => $"{address.Host}:{address.Port}";

    public static List<Member> ReachableCores(ClusterEvent.CurrentClusterState state) =>
        [.. Available(state).Where(member => member.HasRole(Core))];

    /// <summary>A node gets no more work as soon as it is silent or leaving, long before it is removed.</summary>
    public static IEnumerable<Member> Available(ClusterEvent.CurrentClusterState state) => state.Members.Where(
        member => member.Status is MemberStatus.Up or MemberStatus.WeaklyUp && !state.Unreachable.Contains(member));

    public static ImmutableArray<Lane> Lanes(ClusterEvent.CurrentClusterState state, string? database) =>
    [
        .. from member in Available(state)
           where member.HasRole(Worker) || ValueOf(member, DatabaseRole) == database
           select new Lane(NameOf(member.Address), ThreadsOf(member)),
    ];

    /// <summary>Why a node may not stay. The cluster's version and database are those of its oldest core node.</summary>
    /// <param name="database">Null for a worker.</param>
    public static string? WhyRefused(ClusterEvent.CurrentClusterState state, string? database)
    {
        var cores = state.Members.Where(member => RoleOf(member) == NodeRole.Core).ToList();
        if (cores.Count == 0 && !state.Members.IsEmpty)
        {
            return "No core node is left in the cluster.";
        }

        if (cores.Where(member => member.Status == MemberStatus.Up).Order(Member.AgeOrdering).FirstOrDefault() is not { } oldest)
        {
            return null;
        }

        if (!oldest.HasRole(Core))
        {
            return $"The cluster's node {NameOf(oldest.Address)} runs an earlier version. Stop all of those, then start these.";
        }

        return database is null || ValueOf(oldest, DatabaseRole) == database
            ? null
            : $"This node's --database is not the one that the cluster's node {NameOf(oldest.Address)} uses. "
                + "Give every node the same database. A restored copy counts as another, so stop all nodes to change over.";
    }

    private static string? ValueOf(Member member, string prefix) =>
        member.Roles.FirstOrDefault(role => role.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..];
}
