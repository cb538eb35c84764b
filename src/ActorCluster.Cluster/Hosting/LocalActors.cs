using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>A node's actors without remoting or sharding. Wired by hand, they start faster than by Akka.Hosting.</summary>
internal static class LocalActors
{
    public const string OnlyLane = "local";

    private const string Settings = """
        akka.loglevel = off
        akka.loggers = []
        akka.persistence.journal.sql.parallelism = 1
        """;

    public static ActorSystem StartSystem(Database database)
    {
        var system = ActorSystem.Create("costint", ActorConfig.For(database, Settings));
        Akka.Persistence.Persistence.Instance.Apply(system).JournalFor("");
        return system;
    }

    public static IActorRef StartWorkers(ActorSystem system, IWorkerStore store, ComputePool pool, bool countsCrashes = false)
    {
        var worker = Producer.Of(() => new SubjectWorker(store, pool, countsCrashes));
        return system.ActorOf(Producer.Of(() => new LocalRegion(order => ((WorkOrder)order).Worker, _ => worker)), "workers");
    }

    public static IActorRef StartCoordinators(ActorSystem system, CoordinatorContext context) => system.ActorOf(
        Producer.Of(() => new LocalRegion(
            request => ((JobRequest)request).Job, id => Producer.Of(() => new JobCoordinator(id, context)))),
        "coordinators");

    public static JobActors Start(Stores stores, ComputePool pool, Action<string, Exception> faulted)
    {
        var system = StartSystem(stores.Database);
        ImmutableArray<Lane> lanes = [new Lane(OnlyLane, pool.Threads)];
        var context = new CoordinatorContext(stores, StartWorkers(system, stores, pool), () => lanes, faulted);
        var consortia = Producer.Of(() => new LocalRegion(
            request => ((ConsortiumRequest)request).Entity, entity => ConsortiumRequest.PropsOf(entity, stores.Consortia)));
        return new JobActors(system, StartCoordinators(system, context), system.ActorOf(consortia, "consortia"));
    }
}
