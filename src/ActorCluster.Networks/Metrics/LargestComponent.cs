namespace ActorCluster.Networks;

/// <summary>The share of regions in the largest connected component.</summary>
internal sealed class LargestComponent() : Metric("largest-component", "Largest component")
{
    public static LargestComponent Instance { get; } = new();

    internal override Sweep Sweep => DistanceSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => GlobalEfficiency.Instance.LevelCost(regions, nulls);

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        (BreadthFirst.FromEachRegion(graph, cancellation).Max(reach => reach.Pairs) + 1.0) / graph.Regions;
}
