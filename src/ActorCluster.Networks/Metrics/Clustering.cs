namespace ActorCluster.Networks;

/// <summary>The mean over regions of the share of neighbour pairs that are joined, which is 0 under two neighbours.</summary>
internal sealed class Clustering() : Metric("clustering", "Clustering")
{
    public static Clustering Instance { get; } = new();

    public override bool HasNodal => true;

    internal override Sweep Sweep => NeighbourhoodSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => (2 + (0.003 * regions)) * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var triangles = Triangles.AtEachRegion(graph);
        return MeanOverRegions(graph.Regions, nodal, region =>
            triangles[region] == 0 ? 0 : (double)triangles[region] / ConnectivityMatrix.PairsOf(graph.Degree(region)));
    }
}
