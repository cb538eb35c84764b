namespace ActorCluster.Networks;

/// <summary>The mean of 1/d over pairs, with 0 for a pair that has no path.</summary>
internal sealed class GlobalEfficiency() : Metric("global-efficiency", "Global efficiency")
{
    public static GlobalEfficiency Instance { get; } = new();

    public override bool HasNodal => true;

    internal override Sweep Sweep => DistanceSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => 2.0 * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var reaches = BreadthFirst.FromEachRegion(graph, cancellation);
        return MeanOverRegions(graph.Regions, nodal, region => reaches[region].Closeness / (graph.Regions - 1));
    }
}
