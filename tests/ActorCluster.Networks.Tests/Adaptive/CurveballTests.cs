namespace ActorCluster.Networks.Tests;

public sealed class CurveballTests
{
    private static readonly Metric[] Plain = [Clustering.Instance, PathLength.Instance, GlobalEfficiency.Instance];

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(64)]
    [InlineData(129)]
    [InlineData(530)]
    public void At_every_width_it_makes_the_same_simple_graph_with_the_same_degrees_and_measures_it_rightly(int regions)
    {
        var network = LevelGraphs.Network(regions, seed: regions);
        foreach (double cost in (double[])[0.002, 0.02, 0.3, 0.6, 0.99, 1])
        {
            int level = Math.Max(1, (int)(cost * network.Pairs));
            var real = BinaryGraph.AtLevel(network, level);
            var rewired = BinaryGraph.AtLevel(network, level);
            double[] values = Rewire(rewired, seed: 1, rounds: 2);

            Assert.All(Enumerable.Range(0, regions), region => Assert.Equal(real.Degree(region), rewired.Degree(region)));
            Assert.DoesNotContain(Enumerable.Range(0, regions), region => rewired.HasEdge(region, region));
            Assert.DoesNotContain(
                LevelGraphs.Pairs(regions), pair => rewired.HasEdge(pair.A, pair.B) != rewired.HasEdge(pair.B, pair.A));
            Assert.All(Plain, (metric, i) => Assert.Equal(metric.Measure(rewired, [], 0, default), values[i], 1e-12));
            foreach (int bits in (int[])[64, 128, 256, 512])
            {
                var again = BinaryGraph.AtLevel(network, level);
                Simd.Force(bits, () => Assert.Equal(values, Rewire(again, seed: 1, rounds: 2)));
                Assert.Equal(rewired.Bits, again.Bits);
            }
        }
    }

    [Fact]
    public void The_longest_path_is_measured_to_its_end() =>
        Assert.Equal(71.0 / 3, Rewire(LevelGraphs.Where(70, (a, b) => b == a + 1), seed: 1, rounds: 0)[1], 1e-12);

    [Theory]
    [InlineData("01 12 23 34 45 05")]
    [InlineData("02 03 04 13 14 15 24 25 35")]
    [InlineData("01 02 03 04 12 15 23 45")]
    [InlineData("01 02 03 14 25")]
    public void Every_graph_with_the_same_degrees_is_equally_likely(string edges)
    {
        BinaryGraph Start() => LevelGraphs.Where(6, (a, b) => edges.Contains($"{a}{b}"));
        var all = AllGraphs(6).Where(graph => Degrees(graph) == Degrees(Start())).Select(Rows).Order().ToList();
        const int Each = 500;

        var counts = Enumerable.Range(0, Each * all.Count).CountBy(seed =>
        {
            var graph = Start();
            Rewire(graph, seed, AdaptiveIntegral.Mixing);
            return Rows(graph);
        }).ToList();

        Assert.Equal(all, counts.Select(count => count.Key).Order());
        double chiSquare = counts.Sum(count => Math.Pow(count.Value - Each, 2) / Each);
        Assert.InRange(MathNet.Numerics.Distributions.ChiSquared.CDF(all.Count - 1, chiSquare), 0.0001, 0.9999);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(75)]
    public void A_pool_of_many_words_is_dealt_evenly(int firstHand)
    {
        // Two hubs share out 150 leaves. The leaves are all alike, so each must be as likely to end up with the first.
        const int Leaves = 150, Seeds = 2000;
        var kept = new int[Leaves];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var graph = LevelGraphs.Where(Leaves + 2, (a, b) => b >= 2 && a == (b - 2 < firstHand ? 0 : 1));
            Rewire(graph, seed, AdaptiveIntegral.Mixing);
            for (int leaf = 0; leaf < Leaves; leaf++)
            {
                kept[leaf] += graph.HasEdge(0, leaf + 2) ? 1 : 0;
            }
        }

        double mean = kept.Average();
        Assert.InRange(kept.Average(count => Math.Pow(count - mean, 2)) / (mean * (1 - (mean / Seeds))), 0.7, 1.35);
    }

    [Fact]
    public void A_level_is_undefined_exactly_when_no_graph_with_its_degrees_has_a_triangle()
    {
        var graphs = AllGraphs(6).Where(graph => graph.Edges > 0).ToList();
        var withTriangle = graphs.Where(graph => Triangles.AtEachRegion(graph).Sum() > 0).Select(Degrees).ToHashSet();
        foreach (var graph in graphs.DistinctBy(Degrees))
        {
            var matrix = SweepNetworks.Matrix(6, (a, b) => graph.HasEdge(a, b) ? 1 : 0);
            var network = RankedNetwork.Rank(matrix, LevelGraphs.Strength);
            Assert.Equal(
                !withTriangle.Contains(Degrees(graph)),
                NullSupport.UndefinedLevels(network, NullNormalized.SmallWorldness, graph.Edges).Contains(graph.Edges));
        }
    }

    private static IEnumerable<BinaryGraph> AllGraphs(int regions)
    {
        Edge[] pairs = [.. LevelGraphs.Pairs(regions)];
        return Enumerable.Range(0, 1 << pairs.Length).Select(chosen =>
        {
            var graph = new BinaryGraph(regions);
            graph.AddAll([.. pairs.Where((_, pair) => ((chosen >> pair) & 1) != 0)]);
            return graph;
        });
    }

    private static string Degrees(BinaryGraph graph) => string.Join(' ', Enumerable.Range(0, graph.Regions).Select(graph.Degree));

    private static string Rows(BinaryGraph graph) => string.Join(' ', graph.Bits.ToArray());

    private static double[] Rewire(BinaryGraph graph, int seed, int rounds)
    {
        double[] values = [];
        NullChain.Walk(graph, Plain, new RandomStream(seed), rounds, measured =>
        {
            values = measured;
            return false;
        }, default);
        return values;
    }
}
