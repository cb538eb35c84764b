namespace ActorCluster.Networks;

/// <summary>The mean over regions of the global efficiency among a region's neighbours, which is 0 under two neighbours.</summary>
internal sealed class LocalEfficiency() : Metric("local-efficiency", "Local efficiency")
{
    public static LocalEfficiency Instance { get; } = new();

    public override bool HasNodal => true;

    public override Sweep Sweep => LevelByLevelSweep.Instance;

    public override double LevelCost(int regions, int nulls) => (20 + (0.05 * regions)) * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var search = new BreadthFirst(graph);
        return MeanOverRegions(graph.Regions, nodal, region =>
        {
            cancellation.ThrowIfCancellationRequested();
            double closeness = 0, degree = graph.Degree(region);
            foreach (int neighbour in new SetBits(graph.Row(region)))
            {
                closeness += search.From(neighbour, graph.Row(region)).Closeness;
            }

            return degree < 2 ? 0 : closeness / (degree * (degree - 1));
        });
    }
}
