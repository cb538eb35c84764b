namespace ActorCluster.Networks;

/// <summary>The mean over regions of the share of shortest paths between other pairs that pass through the region.</summary>
internal sealed class Betweenness() : Metric("betweenness", "Betweenness")
{
    public static Betweenness Instance { get; } = new();

    public override bool HasNodal => true;

    public override double LevelCost(int regions, int nulls) => (8 + (0.06 * regions)) * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        double otherPairs = Math.Max(1, ConnectivityMatrix.PairsOf(graph.Regions - 1));
        if (!nodal.IsEmpty)
        {
            var counts = PathCounter.Betweenness(graph, cancellation);
            MeanOverRegions(graph.Regions, nodal, region => counts[region] / otherPairs);
        }

        // Every shortest path of d steps passes through d − 1 regions, so the mean needs no paths counted, only distances.
        var search = new BreadthFirst(graph);
        long passed = 0;
        for (int region = 0; region < graph.Regions; region++)
        {
            var reach = search.From(region);
            passed += reach.Distance - reach.Regions;
        }

        return passed / (2 * otherPairs * graph.Regions);
    }
}
