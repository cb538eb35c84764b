namespace ActorCluster.Networks.Tests;

public sealed class BetweennessTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(17, 1)]
    [InlineData(33, 7)]
    [InlineData(70, 61)]
    public void It_agrees_with_the_definition(int regions, int step)
    {
        var network = LevelGraphs.Network(regions, seed: regions);
        for (int level = 0; level <= network.Edges; level += step)
        {
            Verify(BinaryGraph.AtLevel(network, level));
        }
    }

    [Fact]
    public void It_agrees_on_long_paths_and_on_grids_with_many_shortest_ones()
    {
        Verify(LevelGraphs.Where(300, (a, b) => b == a + 1));
        Verify(LevelGraphs.Where(144, (a, b) => b == a + 12 || (b == a + 1 && b % 12 != 0)));
    }

    [Fact]
    public void The_centre_of_a_star_has_1()
    {
        var nodal = new double[5];
        Assert.Equal(0.2, Betweenness.Instance.Measure(LevelGraphs.Where(5, (a, _) => a == 0), nodal, 0, default));
        Assert.Equal([1, 0, 0, 0, 0], nodal);
    }

    private static void Verify(BinaryGraph graph)
    {
        int n = graph.Regions;
        var distance = LevelGraphs.Distances(n, (a, b) => graph.HasEdge(a, b) ? 1 : double.PositiveInfinity);
        var regions = Enumerable.Range(0, n).ToArray();
        var paths = new double[n, n];
        foreach (int from in regions)
        {
            foreach (int to in regions.OrderBy(to => distance[from, to]))
            {
                var before = regions.Where(last => graph.HasEdge(last, to) && distance[from, last] < distance[from, to]);
                paths[from, to] = to == from ? 1 : before.Sum(last => paths[from, last]);
            }
        }

        var expected = new double[n];
        foreach (var (a, b) in LevelGraphs.Pairs(n).Where(pair => paths[pair.A, pair.B] > 0))
        {
            foreach (int via in regions
                .Where(via => via != a && via != b && distance[a, via] + distance[via, b] == distance[a, b]))
            {
                expected[via] += paths[a, via] * paths[via, b] / paths[a, b] / ((n - 1) * (n - 2) / 2);
            }
        }

        var nodal = new double[n];
        double mean = Betweenness.Instance.Measure(graph, nodal, 0, default);
        Assert.Equal(expected, nodal, (x, y) => Math.Abs(x - y) < 1e-12);
        Assert.Equal(expected.Average(), mean, 1e-12);
        Assert.Equal(mean, Betweenness.Instance.Measure(graph, [], 0, default));
    }
}
