namespace ActorCluster.Networks.Tests;

public sealed unsafe class ClusteringDriftTests
{
    [Theory]
    [InlineData("modular", 21, 0.35)]
    [InlineData("modular", 40, 0.15)]
    [InlineData("sparse structural", 67, 0.06)]
    public void It_is_a_multiple_of_what_all_possible_swaps_would_change(string kind, int regions, double cost)
    {
        var network = Calibration.Network(kind, regions);
        var graph = BinaryGraph.AtLevel(network, (int)(cost * network.Pairs));
        double gaps = 1 - ((double)graph.Edges / network.Pairs);

        double expected = ChangeOverAllSwaps(graph) / (5.6 * graph.Edges * gaps * gaps);

        Assert.Equal(expected, Correction(graph), 1e-5);
        Assert.True(expected < -0.001, "A real network has more triangles to lose than to gain.");
    }

    [Fact]
    public void It_keeps_the_mean_of_rewirings_and_takes_most_of_their_spread()
    {
        var network = Calibration.Network("modular", 90);
        var metric = (NullNormalized)Metrics.Find("normalized-clustering")!;
        const int Level = 300, Rewirings = 4000;
        var plain = new NullRatio(90);
        NullChain.Walk(BinaryGraph.AtLevel(network, Level), [Clustering.Instance], new RandomStream(1), 20, values =>
        {
            plain.Add(Quotient.Of(values));
            return plain.Count < Rewirings;
        }, default);

        var steadied = NullChain.Run(network, metric, Level, new(20, Rewirings, Rewirings), new RandomStream(2), default);

        Assert.Equal(1, steadied.Divisor / plain.Divisor, 3 * plain.Spread / Math.Sqrt(Rewirings));
        Assert.InRange(steadied.Spread / plain.Spread, 0.01, 0.3);
    }

    private static double Correction(BinaryGraph graph)
    {
        using var memory = new Workspace();
        fixed (ulong* rows = graph.WritableBits)
        {
            var meter = new NullMeter<Simd64>(graph, rows, memory);
            meter.Measure([], [], default);
            return ClusteringDrift.For(graph, meter.Neighbours, memory)!.Correction();
        }
    }

    private static double ChangeOverAllSwaps(BinaryGraph graph)
    {
        double Measure(BinaryGraph of) => Clustering.Instance.Measure(of, [], 0, default);
        var edges = LevelGraphs.Pairs(graph.Regions).Where(pair => graph.HasEdge(pair.A, pair.B)).ToList();
        var swaps =
            from first in edges.Index()
            from second in edges.Take(first.Index)
            from turned in (Edge[])[second, new(second.B, second.A)]
            select (first.Item.A, first.Item.B, C: turned.A, D: turned.B);
        double before = Measure(graph), total = 0;
        var swapped = new BinaryGraph(graph.Regions);
        foreach (var (a, b, c, d) in swaps)
        {
            if (a != d && c != b && !graph.HasEdge(a, d) && !graph.HasEdge(c, b))
            {
                swapped.CopyFrom(graph);
                swapped.Remove(a, b);
                swapped.Remove(c, d);
                swapped.Add(a, d);
                swapped.Add(c, b);
                total += Measure(swapped) - before;
            }
        }

        return total;
    }
}
