using System.Collections.Concurrent;
using System.Diagnostics;
using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>What the coordinators of one process share.</summary>
/// <param name="Stores">The database.</param>
/// <param name="Workers">Routes a <see cref="WorkOrder"/> to its worker.</param>
/// <param name="Lanes">Where work can run now.</param>
/// <param name="Faulted">Hears why a coordinator stopped.</param>
internal sealed record CoordinatorContext(
    Stores Stores, IActorRef Workers, Func<ImmutableArray<Lane>> Lanes, Action<string, Exception> Faulted)
{
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, (string Reason, long Time)> permanent = [];

    /// <summary>A permanent fault is kept for the job's next coordinator, which would otherwise say that all is well.</summary>
    public Exception Report(string job, Exception cause)
    {
        var fault = Stores.Database.Translate(cause);
        if (fault is StoreException)
        {
            permanent[job] = (fault.Message, Stopwatch.GetTimestamp());
        }

        Faulted(job, fault);
        return fault;
    }

    public string? TakeFault(string job) =>
        permanent.TryRemove(job, out var fault) && Stopwatch.GetElapsedTime(fault.Time) < Memory ? fault.Reason : null;
}
