using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>
/// Passes each order to the node that its lane names, in one message with those that wait behind it. Sharding by a hash of
/// networks would leave some nodes idle while others had a queue, and would need the votes of nodes that come and go.
/// </summary>
/// <param name="inboxOf">Gives a lane's <see cref="WorkerInbox"/>.</param>
internal sealed class LaneRouter(Func<string, ICanTell> inboxOf) : UntypedActor
{
    // A bundle must fit in a message, so an order with briefs or with many measures ends one.
    private const int MostOrders = 100;
    private const int ManyMeasures = 32;

    private readonly Dictionary<(string Lane, IActorRef Coordinator), List<Evaluate>> waiting = [];

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Evaluate order:
                Gather(order);
                break;
            case Withdraw order:
                SendAll();
                inboxOf(order.Lane).Tell(order, Sender);
                break;
            case Flush:
                SendAll();
                break;
        }
    }

    private void Gather(Evaluate order)
    {
        if (waiting.Count == 0)
        {
            Self.Tell(new Flush());
        }

        if (!waiting.TryGetValue((order.Lane, Sender), out var orders))
        {
            orders = [];
            waiting[(order.Lane, Sender)] = orders;
        }

        orders.Add(order);
        if (orders.Count == MostOrders || !order.Unit.Briefs.IsEmpty || order.Unit.Measures.Length > ManyMeasures)
        {
            SendAll();
        }
    }

    private void SendAll()
    {
        foreach (var ((lane, coordinator), orders) in waiting)
        {
            inboxOf(lane).Tell(new Orders([.. orders]), coordinator);
        }

        waiting.Clear();
    }

    private sealed record Flush;
}

/// <summary>Hands the orders that reach a node to its workers.</summary>
internal sealed class WorkerInbox(IActorRef workers) : UntypedActor
{
    public const string Name = "orders";

    protected override void OnReceive(object message)
    {
        foreach (var order in message is Orders bundle ? bundle.All.CastArray<WorkOrder>() : [(WorkOrder)message])
        {
            workers.Forward(order);
        }
    }
}
