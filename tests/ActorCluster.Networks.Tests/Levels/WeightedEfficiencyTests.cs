namespace ActorCluster.Networks.Tests;

public sealed class WeightedEfficiencyTests
{
    [Theory]
    [InlineData(WeightKind.Strength, NegativeWeights.RankLast)]
    [InlineData(WeightKind.Distance, NegativeWeights.RankLast)]
    [InlineData(WeightKind.Correlation, NegativeWeights.RankLast)]
    [InlineData(WeightKind.Correlation, NegativeWeights.Drop)]
    [InlineData(WeightKind.FisherZ, NegativeWeights.Absolute)]
    public void It_agrees_with_Floyd_and_Warshall(WeightKind kind, NegativeWeights negative)
    {
        var weighting = new Weighting(kind, negative);
        for (int regions = 2; regions < 40; regions++)
        {
            var random = new Random(regions);
            double present = random.NextDouble();
            var matrix = Fill(regions, () => random.NextDouble() > present ? 0
                : kind is WeightKind.Strength or WeightKind.Distance
                    ? Math.Exp(6 * random.NextDouble()) : (2 * random.NextDouble()) - 1);
            var distance = LevelGraphs.Distances(regions, (a, b) => 1 / weighting.Standardize(matrix[a, b]));
            double expected = LevelGraphs.Pairs(regions).Average(pair => 1 / distance[pair.A, pair.B]);
            Assert.Equal(expected, Of(matrix, weighting), 1e-13 * expected);
        }
    }

    // Proposition 2 of the paper. The largest size takes two parts.
    [Fact]
    public void It_is_the_weighted_cost_when_no_weight_is_under_half_the_largest()
    {
        Assert.Equal(2, WeightedEfficiency.PartCount(1200));
        foreach (int regions in Enumerable.Range(2, 60).Append(1200))
        {
            var random = new Random(regions);
            double largest = Math.Exp((10 * random.NextDouble()) - 5);
            var matrix = Fill(regions, () => largest * (1 + random.NextDouble()) / 2);
            Assert.Equal(
                1, Of(matrix, LevelGraphs.Strength) / EdgeCensus.Of(matrix, LevelGraphs.Strength).WeightedCost, 1e-12);
        }
    }

    [Fact]
    public void One_matrix_read_in_two_ways_gives_each_ways_value()
    {
        var matrix = new ConnectivityMatrix(3, [1, 1, 0.25]);
        Assert.Equal((1 + 1 + 0.5) / 3, Of(matrix, LevelGraphs.Strength));
        Assert.Equal((1 + 1 + 4.0) / 3, Of(matrix, new Weighting(WeightKind.Distance)));
    }

    private static ConnectivityMatrix Fill(int regions, Func<double> next) =>
        new(regions, [.. LevelGraphs.Pairs(regions).Select(_ => next())]);

    private static double Of(ConnectivityMatrix matrix, Weighting weighting) =>
        Enumerable.Range(0, WeightedEfficiency.PartCount(matrix.Regions))
            .Sum(part => WeightedEfficiency.Part(matrix, weighting, part, default));
}
