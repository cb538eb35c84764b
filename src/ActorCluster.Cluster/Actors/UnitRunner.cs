using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// Evaluates the units of one network on the pool's threads, and tells a unit's own faults from those around it.
/// </summary>
internal sealed class UnitRunner(Stores stores, ComputePool pool, bool countsCrashes)
{
    /// <summary>A suspect runs once among the others, then twice alone.</summary>
    private const int TriesOfASuspect = 3;

    private readonly Lock loading = new();
    private LoadedInput? input;

    /// <summary>Null if the unit was interrupted.</summary>
    public UnitReply? Run(Evaluate order, CancellationToken cancellation)
    {
        try
        {
            return order.Suspect && countsCrashes
                ? RunSuspect(order, cancellation)
                : Compute(order.Unit, alone: false, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (HostUnavailableException)
        {
            return new UnitDelayed(order.Id);
        }
        catch (Exception error)
        {
            return new UnitThrew(order.Id, error.Message);
        }
    }

    // A try is written down before it starts and struck out when it ends in any way, so only a dead process leaves one behind.
    private UnitReply RunSuspect(Evaluate order, CancellationToken cancellation)
    {
        int tries = stores.Crashes.Begin(order);
        try
        {
            return tries > TriesOfASuspect
                ? new UnitThrew(
                    order.Id, "Computing it ended its node again and again, even alone. The nodes may need more memory.")
                : Compute(order.Unit, alone: tries > 1, cancellation);
        }
        finally
        {
            if (tries <= TriesOfASuspect)
            {
                stores.Crashes.End(order);
            }
        }
    }

    private UnitDone Compute(Unit unit, bool alone, CancellationToken cancellation) =>
        pool.Admit(alone, () => new UnitDone(unit.Id, unit.Indices, Load(unit.Source).Evaluate(unit, cancellation)));

    private LoadedInput Load(NetworkSource source)
    {
        lock (loading)
        {
            return input ??= new LoadedInput(source, stores.Matrices.GetBlob);
        }
    }
}
