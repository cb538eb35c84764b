namespace ActorCluster.Networks.Tests;

public sealed class LevelEvaluatorTests
{
    private static readonly RankedNetwork Network = LevelGraphs.Network(30, seed: 1);
    private static readonly LevelDraw Draw = new(Level: 90, Seed: 1, Draw: 0, Nulls: 10);

    // Proposition 1 of the paper.
    [Fact]
    public void No_metric_changes_under_an_increasing_map_of_the_weights()
    {
        Func<double, double>[] maps = [weight => 0.3 * weight, weight => weight + 7, Math.Exp, weight => Math.Pow(weight, 5)];
        for (int seed = 0; seed < 20; seed++)
        {
            var matrix = LevelGraphs.Matrix(10 + seed, seed);
            var mapped = new ConnectivityMatrix(matrix.Regions, [.. matrix.Values.ToArray().Select(maps[seed % maps.Length])]);
            var draw = Draw with { Level = new Random(seed).Next(matrix.Values.Length) };
            Assert.Equal(
                Numbers(All(RankedNetwork.Rank(matrix, LevelGraphs.Strength), draw)),
                Numbers(All(RankedNetwork.Rank(mapped, LevelGraphs.Strength), draw)));
        }
    }

    [Fact]
    public void A_metric_has_the_same_bits_alone_as_among_the_others()
    {
        foreach (var (metric, together) in Metrics.All.Zip(All(Network, Draw)))
        {
            Assert.Equal(together with { Nodal = null }, One(metric.Name, Draw));
            Assert.Equal(metric.HasNodal, together.Nodal is not null);
        }
    }

    [Fact]
    public void Small_worldness_shares_its_rewirings_with_its_two_parts() =>
        Assert.Equal(
            One("normalized-clustering", Draw).Value / One("normalized-path-length", Draw).Value,
            One("small-worldness", Draw).Value);

    [Fact]
    public void Seeds_and_draws_have_their_own_rewirings_but_draws_share_a_partition()
    {
        LevelDraw[] draws = [Draw, Draw with { Seed = 2 }, Draw with { Draw = 1 }, Draw with { Seed = 0, Draw = 1 }];
        Assert.Distinct(draws.Select(draw => One("small-worldness", draw).Value));
        Assert.Single(
            Enumerable.Range(0, 30).Select(draw => One("modularity", Draw with { Level = 200, Draw = draw })).Distinct());
    }

    [Theory]
    [InlineData("normalized-clustering")]
    [InlineData("normalized-path-length")]
    [InlineData("normalized-global-efficiency")]
    [InlineData("normalized-local-efficiency")]
    [InlineData("small-worldness")]
    public void The_null_variance_is_the_variance_between_seeds(string metric)
    {
        var values = Enumerable.Range(0, 400).Select(seed => One(metric, Draw with { Seed = seed })).ToList();
        double mean = values.Average(value => value.Value);
        Assert.InRange(
            values.Average(value => value.NullVariance) / values.Average(value => Math.Pow(value.Value - mean, 2)), 0.78, 1.28);
    }

    [Fact]
    public void A_normalised_metric_is_undefined_where_the_rewirings_have_none_of_it()
    {
        Assert.All(
            Metrics.All.Where(metric => metric.IsNullNormalized),
            metric => Assert.Equal(double.NaN, One(metric.Name, Draw with { Level = 0 }).Value));
        Assert.Equal(double.NaN, One("small-worldness", Draw with { Level = 2 }).Value);
        Assert.Equal(1, One("normalized-path-length", Draw with { Level = 2 }).Value);
    }

    [Fact]
    public void A_complete_graph_is_its_own_null_model() =>
        Assert.Equal(new LevelValue(1, 0, null), One("small-worldness", Draw with { Level = Network.Pairs }));

    [Fact]
    public void Long_work_stops_when_cancelled()
    {
        var (graph, cancelled) = (BinaryGraph.AtLevel(Network, 90), new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => PathCounter.Betweenness(graph, cancelled));
        Assert.Throws<OperationCanceledException>(() => Leiden.Best(graph, default, cancelled));
        Assert.Throws<OperationCanceledException>(() => new Rewiring(graph).Draw(default, cancelled));
        Assert.Throws<OperationCanceledException>(
            () => WeightedEfficiency.Part(LevelGraphs.Matrix(9, 1), LevelGraphs.Strength, 0, cancelled));
    }

    private static LevelValue[] All(RankedNetwork network, LevelDraw draw) =>
        LevelEvaluator.Evaluate(network, Metrics.All, draw, true, default);

    private static LevelValue One(string metric, LevelDraw draw) =>
        LevelEvaluator.Evaluate(Network, [Metrics.Find(metric)], draw, false, default)[0];

    private static IEnumerable<double> Numbers(LevelValue[] values) =>
        values.SelectMany(value => (double[])[value.Value, value.NullVariance, .. value.Nodal ?? []]);
}
