namespace ActorCluster.Networks;

/// <summary>Newman's Q of the best partition that seeded Leiden runs find. Undefined for a graph with no edge.</summary>
internal sealed class Modularity() : Metric("modularity", "Modularity")
{
    public static Modularity Instance { get; } = new();

    internal override double LevelCost(int regions, int nulls) => 120.0 * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        Leiden.Best(graph, new RandomStream((long)seed), cancellation).Q;
}
