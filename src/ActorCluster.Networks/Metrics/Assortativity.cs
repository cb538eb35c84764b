namespace ActorCluster.Networks;

/// <summary>The correlation of the degrees at an edge's two ends. Undefined when they are all equal.</summary>
internal sealed class Assortativity() : Metric("assortativity", "Assortativity")
{
    public static Assortativity Instance { get; } = new();

    public override Sweep Sweep => LevelByLevelSweep.Instance;

    public override double LevelCost(int regions, int nulls) => 1.5 * regions * regions;

    /// <summary>From sums over both ends of every edge: of 1, the degree, its square, and its product with the other end's.</summary>
    public static double Of(long ends, long degrees, long squares, long products)
    {
        // Both differences cancel almost wholly in a dense graph, so they are taken in integers.
        var square = Math.BigMul(degrees, degrees);
        return (double)(Math.BigMul(ends, products) - square) / (double)(Math.BigMul(ends, squares) - square);
    }

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        var degree = Enumerable.Range(0, graph.Regions).Select(graph.Degree).ToArray();
        long degrees = 0, squares = 0, products = 0;
        for (int region = 0; region < graph.Regions; region++)
        {
            long own = degree[region], others = 0;
            foreach (int neighbour in new SetBits(graph.Row(region)))
            {
                others += degree[neighbour];
            }

            degrees += own * own;
            squares += own * own * own;
            products += own * others;
        }

        return Of(2L * graph.Edges, degrees, squares, products);
    }
}
