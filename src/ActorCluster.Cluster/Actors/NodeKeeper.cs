using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>Answers for a node's load, and watches its shard regions: a node without them looks well and does nothing.</summary>
internal sealed class NodeKeeper(ComputePool pool, IActorRef[] regions, Action<string> regionStopped) : UntypedActor
{
    public const string Name = "keeper";

    protected override void PreStart() => Array.ForEach(regions, region => Context.Watch(region));

    protected override void OnReceive(object message)
    {
        if (message is LoadRequest)
        {
            Sender.Tell(pool.Load);
        }
        else if (message is Terminated terminated)
        {
            regionStopped(terminated.ActorRef.Path.Name);
        }
    }
}
