namespace ActorCluster.Networks.Tests;

public sealed class ModularityTests
{
    [Fact]
    public void Q_is_that_of_the_partition_and_no_single_move_raises_it()
    {
        var network = LevelGraphs.Network(24, seed: 2);
        for (int level = 1; level <= network.Edges; level += 5)
        {
            var graph = BinaryGraph.AtLevel(network, level);
            var (communities, q) = Leiden.Best(graph, new RandomStream(level), default);
            Assert.Equal(Q(graph, communities), q, 1e-12);
            foreach (var (region, other) in Enumerable.Range(0, 24)
                .SelectMany(region => communities.Distinct().Select(other => (region, other))))
            {
                Assert.True(Q(graph, [.. communities.Select((own, index) => index == region ? other : own)]) <= q + 1e-12);
            }
        }
    }

    [Fact]
    public void It_nearly_always_finds_the_best_of_all_partitions_of_a_small_graph()
    {
        int found = Enumerable.Range(0, 40).Count(seed =>
        {
            var graph = LevelGraphs.AtCost(8, 0.2 + (seed * 0.015), seed);
            double best = Partitions([0], 8).Max(partition => Q(graph, partition));
            return Leiden.Best(graph, new RandomStream(seed), default).Q > best - 1e-12;
        });
        Assert.InRange(found, 38, 40);
    }

    [Fact]
    public void A_ring_of_cliques_splits_into_its_cliques()
    {
        var graph = LevelGraphs.Where(80, (a, b) => a / 10 == b / 10 || b == a + 1 || (a, b) == (0, 79));
        Assert.Equal((45.0 / 46) - (1.0 / 8), Modularity.Instance.Measure(graph, [], 1, default), 1e-15);
    }

    [Fact]
    public void A_complete_graph_has_0_and_an_empty_one_has_none()
    {
        Assert.Equal(0, Modularity.Instance.Measure(LevelGraphs.Where(9, (_, _) => true), [], 1, default));
        Assert.Equal(double.NaN, Modularity.Instance.Measure(new BinaryGraph(9), [], 1, default));
    }

    private static double Q(BinaryGraph graph, int[] communities)
    {
        double ends = 2.0 * graph.Edges, q = 0;
        for (int a = 0; a < graph.Regions; a++)
        {
            for (int b = 0; b < graph.Regions; b++)
            {
                q += communities[a] == communities[b]
                    ? (graph.HasEdge(a, b) ? 1 : 0) - (graph.Degree(a) * graph.Degree(b) / ends) : 0;
            }
        }

        return q / ends;
    }

    private static IEnumerable<int[]> Partitions(int[] start, int regions) =>
        start.Length == regions
            ? [start] : Enumerable.Range(0, start.Max() + 2).SelectMany(next => Partitions([.. start, next], regions));
}
