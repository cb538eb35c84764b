using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Member = Akka.Cluster.Member;

namespace ActorCluster.Cluster;

/// <summary>
/// Where the actors live. Coordinators are spread by a hash of their job. A worker's shard is its lane, and each node hosts
/// the lane that bears its address: hashing networks would leave some nodes idle while others had a queue.
/// </summary>
internal static class Sharding
{
    /// <summary>This can never change, since nodes of two versions must agree on it.</summary>
    private const int CoordinatorShards = 1000;
    private const string ThreadsRole = "threads-";

    /// <summary>A node's threads travel as its role, which every member sees as soon as it joins.</summary>
    public static string RoleOf(int threads) => $"{ThreadsRole}{threads}";

    public static int ThreadsOf(Member member) =>
        member.Roles.Where(role => role.StartsWith(ThreadsRole, StringComparison.Ordinal))
            .Select(role => int.TryParse(role.AsSpan(ThreadsRole.Length), out int threads) ? threads : 1)
            .FirstOrDefault(1);

    public static string NameOf(Address address) => $"{address.Host}:{address.Port}";

    /// <summary>A node gets no more work as soon as it is silent or leaving, long before it is removed.</summary>
    public static ImmutableArray<Lane> Lanes(ClusterEvent.CurrentClusterState state) =>
    [
        .. from member in state.Members
           where member.Status == MemberStatus.Up && !state.Unreachable.Contains(member)
           select new Lane(NameOf(member.Address), ThreadsOf(member)),
    ];

    public static IActorRef StartWorkers(ActorSystem system, Props worker) => ClusterSharding.Get(system).Start(
        "workers",
        worker,
        ClusterShardingSettings.Create(system),
        new ByLane(),
        new OnItsNode(Akka.Cluster.Cluster.Get(system).SelfAddress),
        PoisonPill.Instance);

    public static IActorRef StartCoordinators(ActorSystem system, Func<string, Props> coordinator) =>
        ClusterSharding.Get(system).Start(
        "coordinators",
        coordinator,
        ClusterShardingSettings.Create(system),
        HashCodeMessageExtractor.Create(CoordinatorShards, message => (message as JobRequest)?.Job));

    private sealed class ByLane : IMessageExtractor
    {
        // The lane leads the entity's id, since Akka may ask for the shard of an id with no message.
        public string? EntityId(object message) => message is WorkOrder order ? $"{order.Lane}+{order.Worker}" : null;

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => (message as WorkOrder)?.Lane;

        public string ShardId(string entityId, object? messageHint = null) => entityId[..entityId.LastIndexOf('+')];
    }

    /// <summary>Any node stands in for one that is absent, and gives the lane back when that node appears.</summary>
    private sealed class OnItsNode(Address self) : IShardAllocationStrategy
    {
        public Task<IActorRef> AllocateShard(
            IActorRef requester,
            string shardId,
            IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations) =>
            Task.FromResult(currentShardAllocations.Keys.FirstOrDefault(region => LaneOf(region) == shardId)
                ?? (currentShardAllocations.ContainsKey(requester) ? requester : currentShardAllocations.Keys.First()));

        public Task<IImmutableSet<string>> Rebalance(
            IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations,
            IImmutableSet<string> rebalanceInProgress)
        {
            var present = currentShardAllocations.Keys.Select(LaneOf).ToHashSet();
            var misplaced = currentShardAllocations.SelectMany(
                region => region.Value.Where(lane => lane != LaneOf(region.Key) && present.Contains(lane)));
            return Task.FromResult<IImmutableSet<string>>(misplaced.Except(rebalanceInProgress).ToImmutableHashSet());
        }

        private string LaneOf(IActorRef region) => NameOf(region.Path.Address.HasLocalScope ? self : region.Path.Address);
    }
}
