namespace ActorCluster.Networks.Tests;

public sealed class RewiringTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(64)]
    [InlineData(90)]
    public void It_keeps_every_degree_and_makes_no_loop_or_double_edge(int regions)
    {
        for (int percent = 0; percent <= 100; percent += 5)
        {
            var graph = LevelGraphs.AtCost(regions, percent / 100.0, seed: percent);
            var rewired = Draw(graph, percent);

            // A bitset would hold a double edge as none, which the degrees would show.
            Assert.Equal(graph.Edges, rewired.Edges);
            Assert.All(Enumerable.Range(0, regions), region => Assert.Equal(graph.Degree(region), rewired.Degree(region)));
            Assert.DoesNotContain(Enumerable.Range(0, regions), region => rewired.HasEdge(region, region));
        }
    }

    [Fact]
    public void A_graph_that_allows_no_swap_comes_back_as_it_was()
    {
        Func<int, int, bool>[] starCompleteAndNested = [(a, _) => a == 0, (_, _) => true, (a, b) => a + b < 200];
        var stuck = starCompleteAndNested.Select(joined => LevelGraphs.Where(200, joined));
        Assert.All(stuck, graph => Assert.Equal(graph.Bits, Draw(graph, 1).Bits));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_graph_with_the_same_degrees_is_equally_likely(bool dense)
    {
        // Six regions of degree 2 make 70 graphs, and so do their complements.
        var ring = LevelGraphs.Where(6, (a, b) => (b - a is 1 or 5) != dense);
        var counts = Enumerable.Range(0, 14_000).CountBy(seed => string.Join(' ', Draw(ring, seed).Bits.ToArray())).ToList();
        Assert.Equal(70, counts.Count);
        Assert.InRange(counts.Sum(count => Math.Pow(count.Value - 200, 2) / 200), 30, 125);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(0.99)]
    public void One_rewiring_goes_as_far_from_the_graph_as_five_in_a_row(double cost)
    {
        var graph = LevelGraphs.AtCost(60, cost, seed: 3);
        double Moved(int times) => Enumerable.Range(0, 40).Average(seed =>
        {
            var rewired = Enumerable.Range(0, times).Aggregate(graph, (last, time) => Draw(last, (seed * 10) + time));
            return LevelGraphs.Pairs(60).Count(pair => graph.HasEdge(pair.A, pair.B) != rewired.HasEdge(pair.A, pair.B));
        });

        Assert.InRange(Moved(1) / Moved(5), 0.95, 1.05);
    }

    [Fact]
    public void A_rewiring_does_not_depend_on_those_before_it()
    {
        var graph = LevelGraphs.AtCost(40, 0.7, seed: 1);
        var rewiring = new Rewiring(graph);
        var first = rewiring.Draw(new RandomStream(1), default).Bits.ToArray();
        var second = rewiring.Draw(new RandomStream(2), default).Bits.ToArray();
        Assert.NotEqual(first, second);
        Assert.Equal(Draw(graph, 2).Bits, second);
    }

    private static BinaryGraph Draw(BinaryGraph graph, int seed) => new Rewiring(graph).Draw(new RandomStream(seed), default);
}
