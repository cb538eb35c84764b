namespace ActorCluster.Networks;

/// <summary>The mean over regions of the global efficiency among their neighbours, which is 0 under two neighbours.</summary>
internal sealed class LocalEfficiency() : Metric("local-efficiency", "Local efficiency")
{
    public static LocalEfficiency Instance { get; } = new();

    public override bool HasNodal => true;

    internal override Sweep Sweep => NeighbourhoodSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => (20 + (0.08 * regions)) * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var reaches = BreadthFirst.InEachNeighbourhood(graph, cancellation);
        return MeanOverRegions(graph.Regions, nodal, region => reaches[region].Pairs == 0 ? 0
            : reaches[region].Closeness / (2.0 * ConnectivityMatrix.PairsOf(graph.Degree(region))));
    }
}
