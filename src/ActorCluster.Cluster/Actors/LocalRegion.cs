using Akka.Actor;
using Akka.Cluster.Sharding;

namespace ActorCluster.Cluster;

/// <summary>
/// Stands in for a shard region in a single process: it starts an entity on its first message, and lets it passivate.
/// </summary>
internal sealed class LocalRegion(Func<object, string> entityOf, Func<string, Props> propsOf) : UntypedActor
{
    private readonly Dictionary<string, IActorRef> entities = [];
    private readonly Dictionary<IActorRef, string> names = [];

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Passivate passivate:
                Forget(Sender);
                Sender.Tell(passivate.StopMessage);
                break;
            case Terminated terminated:
                Forget(terminated.ActorRef);
                break;
            default:
                string name = entityOf(message);
                if (!entities.TryGetValue(name, out var entity))
                {
                    entities[name] = entity = Context.Watch(Context.ActorOf(propsOf(name)));
                    names[entity] = name;
                }

                entity.Forward(message);
                break;
        }
    }

    private void Forget(IActorRef entity)
    {
        if (names.Remove(entity, out string? name))
        {
            entities.Remove(name);
        }
    }
}
