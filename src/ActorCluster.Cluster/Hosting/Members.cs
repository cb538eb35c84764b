using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster;
using Member = Akka.Cluster.Member;

namespace ActorCluster.Cluster;

/// <summary>What members know of each other. A node's threads and database travel as its roles.</summary>
internal static class Members
{
    private const string ThreadsRole = "threads-";
    private const string DatabaseRole = "database-";

    public static string[] RolesOf(Node node) => [$"{ThreadsRole}{node.Settings.Threads}", $"{DatabaseRole}{node.Identity}"];

    public static int ThreadsOf(Member member) => int.TryParse(ValueOf(member, ThreadsRole), out int threads) ? threads : 1;

    public static string NameOf(Address address) => $"{address.Host}:{address.Port}";

    /// <summary>A node gets no more work as soon as it is silent or leaving, long before it is removed.</summary>
    public static ImmutableArray<Lane> Lanes(ClusterEvent.CurrentClusterState state, string database) =>
    [
        .. from member in state.Members
           where member.Status == MemberStatus.Up && !state.Unreachable.Contains(member) && Shares(member, database)
           select new Lane(NameOf(member.Address), ThreadsOf(member)),
    ];

    /// <summary>Why a node on this database may not stay. The cluster's database is its oldest member's.</summary>
    public static string? WhyRefused(ClusterEvent.CurrentClusterState state, string database)
    {
        var oldest = state.Members.Where(member => member.Status == MemberStatus.Up).Order(Member.AgeOrdering).FirstOrDefault();
        return oldest is null || Shares(oldest, database)
            ? null
            : $"This node's --database is not the one that the cluster's node {NameOf(oldest.Address)} uses. "
                + "Give every node the same database. A restored copy counts as another, so stop all nodes to change over.";
    }

    // Nodes of version 1.0 do not say.
    private static bool Shares(Member member, string database) => (ValueOf(member, DatabaseRole) ?? database) == database;

    private static string? ValueOf(Member member, string prefix) =>
        member.Roles.FirstOrDefault(role => role.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..];
}
