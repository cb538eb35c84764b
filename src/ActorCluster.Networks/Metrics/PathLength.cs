namespace ActorCluster.Networks;

/// <summary>The mean distance over the pairs that have a path. Undefined when none has.</summary>
internal sealed class PathLength() : Metric("path-length", "Path length")
{
    public static PathLength Instance { get; } = new();

    internal override Sweep Sweep => DistanceSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => GlobalEfficiency.Instance.LevelCost(regions, nulls);

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var all = BreadthFirst.OverAllPairs(graph, cancellation);
        return all.Pairs == 0 ? double.NaN : (double)all.Distance / all.Pairs;
    }
}
