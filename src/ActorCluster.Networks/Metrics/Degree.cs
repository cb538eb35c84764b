namespace ActorCluster.Networks;

/// <summary>The mean number of edges at a region.</summary>
internal sealed class Degree() : Metric("degree", "Degree")
{
    public static Degree Instance { get; } = new();

    public override bool HasNodal => true;

    internal override Sweep Sweep => DegreeSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => 1.0 * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        MeanOverRegions(graph.Regions, nodal, region => graph.Degree(region));
}
