namespace ActorCluster.Networks;

/// <summary>
/// One pass that adds a network's edges in rank order and updates what changes, giving its metrics at every level.
/// A metric's bits never depend on the last level, on what else is asked, or on the processor.
/// </summary>
internal abstract class Sweep
{
    private protected Sweep()
    {
    }

    /// <summary>The independent parts that a network of this size is cut into. A pure function.</summary>
    public virtual int PartCount(int regions) => 1;

    /// <summary>Rough nanoseconds for all parts. A pure function.</summary>
    public abstract double Cost(int regions);

    /// <summary>Computes one part.</summary>
    /// <param name="network">The network.</param>
    /// <param name="metrics">Metrics of this sweep.</param>
    /// <param name="lastLevel">The level to stop at.</param>
    /// <param name="part">From 0 to below <see cref="PartCount"/>.</param>
    /// <param name="nodalDomains">Domains, ending by the last level, to integrate each region's values over.</param>
    /// <param name="cancellation">Stops the pass.</param>
    /// <returns>The values of each metric, in the order asked.</returns>
    public IReadOnlyList<SweepValues> Run(
        RankedNetwork network, IReadOnlyList<Metric> metrics, int lastLevel, int part,
        IReadOnlyList<LevelMasses> nodalDomains, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)lastLevel, (uint)network.Edges, nameof(lastLevel));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)part, (uint)PartCount(network.Regions), nameof(part));
        if (metrics.FirstOrDefault(metric => metric.Sweep != this) is { } stranger)
        {
            throw new ArgumentException($"{stranger.Name} is not a metric of this sweep.", nameof(metrics));
        }

        if (nodalDomains.Any(domain => domain.Levels.Count > 0 && domain.Levels.Last > lastLevel))
        {
            throw new ArgumentException("A domain goes past the last level.", nameof(nodalDomains));
        }

        var request = new SweepRequest(network, metrics, lastLevel, part, nodalDomains, cancellation);
        Fill(request);
        return request.Finish();
    }

    /// <summary>Writes every level, from 0, of each metric that the request holds.</summary>
    private protected abstract void Fill(SweepRequest request);
}
