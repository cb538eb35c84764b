using System.Diagnostics;
using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// Evaluates the units of one network on the pool's threads, and tells a unit's own faults from those around it. Those threads
/// are nobody else's, so they may wait for the database.
/// </summary>
internal sealed class UnitRunner(IWorkerStore store, ComputePool pool, bool countsCrashes)
{
    /// <summary>A suspect runs once among the others, then twice alone.</summary>
    private const int TriesOfASuspect = 3;

    /// <summary>A network's own matrix and the two noisy copies that most scans have.</summary>
    private const int MostLoaded = 3;

    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(1);

    private readonly Lock loading = new();
    private readonly OrderedDictionary<string, LoadedInput> inputs = [];

    /// <summary>Null if the unit was interrupted.</summary>
    public UnitReply? Run(Evaluate order, CancellationToken cancellation)
    {
        try
        {
            return order.Suspect && countsCrashes
                ? RunSuspect(order, cancellation)
                : pool.Admit(alone: false, () => Compute(order, cancellation));
        }
        catch (Exception error)
        {
            return error is OperationCanceledException && cancellation.IsCancellationRequested ? null : Explain(order, error);
        }
    }

    internal static UnitReply Explain(Evaluate order, Exception error) => error switch
    {
        AggregateException { InnerException: { } cause } => Explain(order, cause),
        HostUnavailableException => new UnitDelayed(order.Id),
        StoreException => new UnitBlocked(order.Id, error.Message),
        OutOfMemoryException => new UnitThrew(
            order.Id,
            $"{(order.Lane == LocalActors.OnlyLane ? "This machine" : $"The node {order.Lane}")} ran out of memory. "
                + "Give it more memory or fewer --threads, and submit the job again."),
        _ => new UnitThrew(order.Id, error.Message),
    };

    // A try is written down once the unit is let in, and struck out before the next one is. So only a process that died while
    // it ran leaves one behind, and a unit that waited behind the culprit does not.
    private UnitReply RunSuspect(Evaluate order, CancellationToken cancellation)
    {
        // With the submission's number, submitting again starts with a clean record.
        string unit = $"{order.Submission}/{order.Id.Network}/{order.Id.Task}/{order.Id.Piece}";
        int crashes = CountTries(new GetTries(order.Job, unit));
        if (crashes >= TriesOfASuspect)
        {
            return new UnitThrew(
                order.Id, "Computing it ended its node again and again, even alone. The nodes may need more memory.");
        }

        return pool.Admit(alone: crashes > 0, () =>
        {
            CountTries(new BeginTry(order.Job, unit));
            try
            {
                return Compute(order, cancellation);
            }
            finally
            {
                CountTries(new EndTry(order.Job, unit));
            }
        });
    }

    private int CountTries(TriesRequest request) => store.CountTriesAsync(request).GetAwaiter().GetResult();

    private UnitDone Compute(Evaluate order, CancellationToken cancellation)
    {
        var silence = Stopwatch.StartNew();
        return new UnitDone(order.Id, order.Unit.Indices, Load(order.Unit.Source).Evaluate(order.Unit, Advanced, cancellation));

        void Advanced(double share)
        {
            if (silence.Elapsed >= BetweenReports)
            {
                silence.Restart();
                pool.Report(order, share);
            }
        }
    }

    private LoadedInput Load(NetworkSource source)
    {
        lock (loading)
        {
            if (!inputs.TryGetValue(source.MatrixHash, out var input))
            {
                input = new LoadedInput(source, hash => store.GetBlobAsync(hash).GetAwaiter().GetResult());
                inputs.Add(source.MatrixHash, input);
            }

            if (inputs.Count > MostLoaded)
            {
                inputs.RemoveAt(0);
            }

            return input;
        }
    }
}
