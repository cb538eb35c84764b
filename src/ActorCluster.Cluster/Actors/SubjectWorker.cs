using Akka.Actor;
using Akka.Cluster.Sharding;

namespace ActorCluster.Cluster;

/// <summary>Holds one network in one lane, ranked once, and has its units evaluated on the node's pool.</summary>
internal sealed class SubjectWorker(IWorkerStore store, ComputePool pool, bool countsCrashes) : UntypedActor
{
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(15);

    private UnitRunner? runner;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Evaluate order:
                runner ??= new UnitRunner(store, pool, countsCrashes);
                pool.Enqueue(order, Sender, runner.Run);
                break;
            case Withdraw order:
                pool.Withdraw(order);
                break;
        }

        // The pool's queue keeps the runner, and so the matrix, for just as long as it has units for it.
        if (message is Evaluate { Last: false })
        {
            SetReceiveTimeout(Idle);
        }
        else
        {
            Context.Parent.Tell(new Passivate(PoisonPill.Instance));
        }
    }
}
