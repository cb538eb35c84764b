using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>
/// Passes each order to the workers of the node that its lane names. Sharding by a hash of networks would leave some nodes idle
/// while others had a queue, and its state would need the votes of nodes that come and go.
/// </summary>
internal sealed class LaneRouter : UntypedActor
{
    private const int MostLanes = 4096;

    private readonly Address self = Akka.Cluster.Cluster.Get(Context.System).SelfAddress;
    private readonly Dictionary<string, ActorSelection> lanes = [];

    protected override void OnReceive(object message)
    {
        string lane = ((WorkOrder)message).Lane;
        if (!lanes.TryGetValue(lane, out var workers))
        {
            // Workers that come and go have ever new addresses.
            if (lanes.Count == MostLanes)
            {
                lanes.Clear();
            }

            workers = Context.ActorSelection($"{self.Protocol}://{self.System}@{lane}/user/{LocalActors.Workers}");
            lanes[lane] = workers;
        }

        workers.Tell(message, Sender);
    }
}
