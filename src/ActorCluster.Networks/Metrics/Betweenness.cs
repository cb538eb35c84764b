namespace ActorCluster.Networks;

/// <summary>The mean over regions of the share of shortest paths between other pairs that pass through the region.</summary>
internal sealed class Betweenness() : Metric("betweenness", "Betweenness")
{
    public static Betweenness Instance { get; } = new();

    public override bool HasNodal => true;

    internal override double LevelCost(int regions, int nulls) => (2 + (0.15 * regions)) * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        double otherPairs = Math.Max(1, ConnectivityMatrix.PairsOf(graph.Regions - 1));
        if (nodal.IsEmpty)
        {
            return RegionsPassed(BreadthFirst.OverAllPairs(graph, cancellation)) / (otherPairs * graph.Regions);
        }

        // The counts sum to that same whole number, so asking for them leaves the mean's bits as they were.
        var counts = PathCounter.Betweenness(graph, cancellation);
        MeanOverRegions(graph.Regions, nodal, region => counts[region] / otherPairs);
        return Math.Round(counts.Sum()) / (otherPairs * graph.Regions);
    }

    // Every shortest path of d steps passes through d − 1 regions, so the mean needs only distances.
    private static long RegionsPassed(Reach bothWays) => (bothWays.Distance - bothWays.Pairs) / 2;
}
