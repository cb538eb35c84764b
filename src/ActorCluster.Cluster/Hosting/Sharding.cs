using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Hosting;

namespace ActorCluster.Cluster;

/// <summary>
/// Where the actors live. Coordinators are spread by a hash of their job. A worker's shard is its lane, and each node hosts
/// the lane that bears its address: hashing networks would leave some nodes idle while others had a queue.
/// </summary>
internal static class Sharding
{
    /// <summary>This can never change, since nodes of two versions must agree on it.</summary>
    private const int Shards = 1000;

    /// <summary>Akka.Hosting has no option for an allocation strategy, so this region is started by hand.</summary>
    public static AkkaConfigurationBuilder WithWorkers(this AkkaConfigurationBuilder akka, Props worker) =>
        akka.WithActors((system, registry) => registry.Register<SubjectWorker>(ClusterSharding.Get(system).Start(
            "workers",
            worker,
            ClusterShardingSettings.Create(system),
            new ByLane(),
            new OnItsNode(Akka.Cluster.Cluster.Get(system).SelfAddress),
            PoisonPill.Instance)));

    /// <summary>
    /// A region of persistent entities, spread by a hash of their ids. None is remembered: what must go on is woken.
    /// </summary>
    /// <param name="akka">The builder.</param>
    /// <param name="name">The region's, which can never change.</param>
    /// <param name="idOf">The entity that a message is for.</param>
    /// <param name="entities">Makes an entity's props from its id.</param>
    /// <param name="stop">Sent to an entity that is to move, or has been idle.</param>
    public static AkkaConfigurationBuilder WithEntity<TEntity, TMessage>(
        this AkkaConfigurationBuilder akka,
        string name,
        Func<TMessage, string> idOf,
        Func<ActorSystem, IActorRegistry, Func<string, Props>> entities,
        object stop) => akka.WithShardRegion<TEntity>(
            name,
            entities,
            HashCodeMessageExtractor.Create(Shards, message => message is TMessage ours ? idOf(ours) : null),
            new ShardOptions { StateStoreMode = StateStoreMode.DData, RememberEntities = false, HandOffStopMessage = stop });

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

        private string LaneOf(IActorRef region) => Members.NameOf(region.Path.Address.HasLocalScope ? self : region.Path.Address);
    }
}
