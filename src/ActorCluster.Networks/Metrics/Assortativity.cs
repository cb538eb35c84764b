namespace ActorCluster.Networks;

/// <summary>The correlation of the degrees at an edge's two ends. Undefined when they are all equal.</summary>
internal sealed class Assortativity() : Metric("assortativity", "Assortativity")
{
    public static Assortativity Instance { get; } = new();

    internal override Sweep Sweep => DegreeSweep.Instance;

    internal override double LevelCost(int regions, int nulls) => 1.5 * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        DegreeSums.Of(graph).Correlation();
}
