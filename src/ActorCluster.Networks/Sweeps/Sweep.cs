namespace ActorCluster.Networks;

/// <summary>
/// One pass that adds a network's edges in rank order and updates what changes, giving its metrics at every level.
/// A metric's bits never depend on the last level, on what else is asked, or on the processor.
/// </summary>
public abstract class Sweep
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
        var results = metrics.Select(metric => SweepValues.Rent(lastLevel, metric.HasNodal ? nodalDomains.Count : 0, network.Regions)).ToArray();
        var graph = new BinaryGraph(network.Regions);
        var nodal = new double[network.Regions];
        for (int level = 0; level <= lastLevel; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            graph.AddAll(network.Order[graph.Edges..level]);
            foreach (var (metric, result) in metrics.Zip(results))
            {
                result.Values[level] = metric.Measure(graph, nodal, 0, cancellation);
                foreach (var (domain, sums) in nodalDomains.Zip(result.Nodal))
                {
                    for (int region = 0; region < sums.Length && level >= domain.Levels.First && level <= domain.Levels.Last; region++)
                    {
                        sums[region] += domain[level] * nodal[region];
                    }
                }
            }
        }

        return results;
    }
}

internal sealed class LevelByLevelSweep : Sweep
{
    public static LevelByLevelSweep Instance { get; } = new();

    public override double Cost(int regions) => Math.Pow(regions, 4);
}
