using System.Collections.Concurrent;
using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace ActorCluster.Cluster.Tests;

/// <summary>
/// One actor system of several on the same database, with the real coordinators, workers and journal. The test stands in for
/// sharding, and decides when units reach the workers.
/// </summary>
internal sealed class Site : JobHost
{
    private readonly ComputePool pool = new(1);
    private readonly ConcurrentDictionary<string, IActorRef> coordinators = [];
    private readonly JobActors actors;
    private readonly IActorRef valve;

    public Site(Stores stores, ConcurrentQueue<Exception> faults)
        : base(stores)
    {
        var system = LocalActors.StartSystem(stores.Database);
        var workers = LocalActors.StartWorkers(system, stores, pool);
        valve = system.ActorOf(Producer.Of(() => new Valve(workers)));

        // A lane this wide is always short of work, so sums are committed at once and not at the next tick.
        var context = new CoordinatorContext(stores, valve, () => [new Lane("wide", 100)], (_, cause) => faults.Enqueue(cause));
        actors = new JobActors(system, system.ActorOf(Producer.Of(() => new LocalRegion(
            request => ((JobRequest)request).Job,
            id => Producer.Of(() =>
            {
                coordinators[id] = ActorCell.GetCurrentSelfOrNoSender();
                return new JobCoordinator(id, context);
            })))), ActorRefs.Nobody);
    }

    public override Task Stopped => actors.System.WhenTerminated;

    private protected override Task<JobActors> Actors => Task.FromResult(actors);

    /// <summary>Lets so many of the units that wait go to the workers, and none after them.</summary>
    public void Release(int units) => valve.Tell(units);

    public void OpenValve() => valve.Tell(true);

    public Task<JobAnswer> AskOnceAsync(JobRequest request) => actors.Coordinators.Ask<JobAnswer>(request);

    /// <summary>As a shard does for an idle entity, or for one that moves.</summary>
    public async Task StopCoordinatorAsync(string job)
    {
        if (coordinators.TryRemove(job, out var coordinator))
        {
            actors.Coordinators.Tell(new Passivate(new Retire()), coordinator);
            await coordinator.WatchAsync();
        }
    }

    public override Task<HostStatus> StatusAsync(CancellationToken cancellation) => throw new NotSupportedException();

    /// <summary>Nothing is handed over, as in a crash.</summary>
    public override async ValueTask DisposeAsync()
    {
        await actors.System.Terminate();
        pool.Dispose();
    }

    private protected override async Task<JobAnswer> WaitForAsync(Task<JobAnswer> answer, TimeSpan timeout) =>
        await answer.WaitAsync(TimeSpan.FromMinutes(2));

    private sealed class Valve(IActorRef workers) : UntypedActor
    {
        private readonly List<(Evaluate Order, IActorRef Sender)> held = [];
        private bool isOpen;

        protected override void OnReceive(object message)
        {
            if (message is WorkOrder order)
            {
                held.RemoveAll(each => (each.Order.Job, each.Order.Id) == (order.Job, order.Id));
                held.AddRange(order is Evaluate evaluate ? [(evaluate, Sender)] : []);
            }

            isOpen = message is true || (isOpen && message is not int);
            for (int due = isOpen ? held.Count : Math.Min(message as int? ?? 0, held.Count); due > 0; due--)
            {
                workers.Tell(held[^1].Order, held[^1].Sender);
                held.RemoveAt(held.Count - 1);
            }
        }
    }
}
