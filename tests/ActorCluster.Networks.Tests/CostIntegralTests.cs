namespace ActorCluster.Networks.Tests;

public sealed class CostIntegralTests
{
    private static readonly Metric GlobalEfficiency = Metrics.Find("global-efficiency");

    [Fact]
    public void The_example_in_the_docs_gives_the_value_worked_out_by_hand()
    {
        var matrix = new ConnectivityMatrix(3, [0.9, 0.5, 0.1]);
        var network = RankedNetwork.Rank(matrix, new Weighting(WeightKind.Correlation));
        double efficiency = CostIntegral.Of(network, Metrics.Find("global-efficiency")!, CostDomain.Whole);

        // One edge, a path, and the triangle.
        Assert.Equal(((1 / 3.0) + (2.5 / 3) + 1) / 3, efficiency, 1e-15);
    }

    [Fact]
    public void Levels_past_the_last_edge_are_left_out()
    {
        var network = RankedNetwork.Rank(new ConnectivityMatrix(3, [9, 0, 0]), new Weighting(WeightKind.Strength));
        Assert.Equal(1 / 3.0, CostIntegral.Of(network, GlobalEfficiency, CostDomain.Whole), 1e-15);
        Assert.Equal(double.NaN, CostIntegral.Of(network, GlobalEfficiency, CostDomain.Parse("0.9:1")));
        Assert.Throws<ArgumentException>(() => CostIntegral.Of(network, Metrics.Find("modularity"), CostDomain.Whole));
    }

    [Fact]
    public void The_parts_of_a_large_network_add_up_to_its_value_at_a_level()
    {
        const int Regions = 1200;
        var random = new Random(1);
        double[] weights = [.. Enumerable.Range(0, ConnectivityMatrix.PairsOf(Regions)).Select(_ => random.NextDouble())];
        var network = RankedNetwork.Rank(new ConnectivityMatrix(Regions, weights), new Weighting(WeightKind.Correlation));
        var (metric, cost) = (Metrics.Find("local-efficiency"), CostDomain.Parse("0.03"));
        Assert.True(metric.Sweep.PartCount(Regions) > 1);

        var draw = new LevelDraw(cost.Levels(network.Pairs).First, 1, 0, 1);
        Assert.Equal(
            LevelEvaluator.Evaluate(network, [metric], draw, false, default)[0].Value,
            CostIntegral.Of(network, metric, cost),
            1e-12);
    }
}
