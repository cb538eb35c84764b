using Akka.Actor;
using Akka.Cluster;

namespace ActorCluster.Cluster;

/// <summary>
/// Answers for a node's load, and watches for what would let it look well and do harm or nothing: a shard region that has
/// stopped, a cluster that uses another database, or a worker that no core node is left to feed.
/// </summary>
internal sealed class NodeKeeper(Node node, IActorRef[] regions) : UntypedActor
{
    public const string Name = "keeper";

    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);

    protected override void PreStart()
    {
        Array.ForEach(regions, region => Context.Watch(region));
        cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case LoadRequest:
                Sender.Tell(node.Pool.Load);
                break;
            case Terminated terminated:
                node.Failure ??= $"The shard region of {terminated.ActorRef.Path.Name} has stopped.";
                break;
            case ClusterEvent.IMemberEvent:
                cluster.SendCurrentClusterState(Self);
                break;
            case ClusterEvent.CurrentClusterState state
                when node.Failure is null && Members.WhyRefused(state, node.Identity) is { } reason:
                node.Failure = reason;
                node.Logger.Refused(reason);
                cluster.Leave(cluster.SelfAddress);
                break;
        }
    }
}
