using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>What one run of a sweep is asked for, and the places for its answers.</summary>
internal sealed class SweepRequest
{
    private const int LevelsBetweenChecks = 256;

    private readonly IReadOnlyList<Metric> metrics;
    private readonly IReadOnlyList<LevelMasses> nodalDomains;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<Metric, SweepValues> results = [];
    private readonly Dictionary<Metric, NodalIntegrals> integrals = [];

    public SweepRequest(
        RankedNetwork network, IReadOnlyList<Metric> metrics, int lastLevel, int part,
        IReadOnlyList<LevelMasses> nodalDomains, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (Network, LastLevel, Part) = (network, lastLevel, part);
        this.metrics = metrics;
        this.nodalDomains = nodalDomains;
        this.cancellation = cancellation;
        foreach (var metric in metrics.Distinct())
        {
            results[metric] = SweepValues.Rent(lastLevel, metric.HasNodal ? nodalDomains.Count : 0, network.Regions);
            if (results[metric].Nodal.Count > 0)
            {
                integrals[metric] = new NodalIntegrals(nodalDomains, results[metric].Nodal);
            }
        }
    }

    public RankedNetwork Network { get; }

    public int LastLevel { get; }

    public int Part { get; }

    public IEnumerable<Metric> Metrics => results.Keys;

    /// <summary>The array to fill by level, or null if the metric was not asked for.</summary>
    public double[]? ValuesOf(Metric metric) => results.GetValueOrDefault(metric)?.Values;

    /// <summary>Null unless the metric was asked for by region.</summary>
    public NodalIntegrals? NodalOf(Metric metric) => integrals.GetValueOrDefault(metric);

    /// <summary>For a metric that integrates its regions by itself: each domain, and its integrals, which start at 0.</summary>
    public IEnumerable<(LevelMasses Masses, double[] Integrals)> NodalDomainsOf(Metric metric) =>
        nodalDomains.Zip(results[metric].Nodal);

    [MethodImpl(Jit.Inline)]
    public void CheckCancellation(int level)
    {
        if ((level & (LevelsBetweenChecks - 1)) == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public SweepValues[] Finish()
    {
        foreach (var nodal in integrals.Values)
        {
            nodal.Finish();
        }

        return [.. metrics.Select(metric => results[metric])];
    }
}
