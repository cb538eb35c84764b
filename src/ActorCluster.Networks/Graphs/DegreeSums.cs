using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Sums over both ends of every edge.</summary>
/// <param name="Ends">Of 1.</param>
/// <param name="Degrees">Of the end's degree.</param>
/// <param name="Squares">Of its square.</param>
/// <param name="Products">Of its product with the other end's.</param>
internal readonly record struct DegreeSums(long Ends, long Degrees, long Squares, long Products)
{
    [MethodImpl(Jit.Hot)]
    public static DegreeSums Of(BinaryGraph graph)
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

        return new DegreeSums(2L * graph.Edges, degrees, squares, products);
    }

    /// <summary>The sums after an edge joins regions of degrees a and b, given the total degree of their neighbours.</summary>
    [MethodImpl(Jit.Inline)]
    public DegreeSums WithEdge(long a, long b, long neighbours) => new(
        Ends + 2,
        Degrees + (2 * (a + b + 1)),
        Squares + (3 * ((a * (a + 1)) + (b * (b + 1)))) + 2,
        Products + (2 * (neighbours + ((a + 1) * (b + 1)))));

    /// <summary>The correlation of the two ends' degrees, or NaN if they are all equal.</summary>
    [MethodImpl(Jit.Inline)]
    public double Correlation()
    {
        double variance = Centred(Squares);
        return variance == 0 ? double.NaN : Centred(Products) / variance;
    }

    // The difference cancels almost wholly in a dense graph, so it is taken in integers.
    [MethodImpl(Jit.Inline)]
    private double Centred(long sum) =>
        Degrees <= int.MaxValue && (double)Ends * Squares < 1L << 62
            ? (Ends * sum) - (Degrees * Degrees)
            : (double)(Math.BigMul(Ends, sum) - Math.BigMul(Degrees, Degrees));
}
