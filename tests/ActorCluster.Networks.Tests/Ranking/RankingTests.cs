namespace ActorCluster.Networks.Tests;

public class RankingTests
{
    private static readonly double[] Awkward =
    [
        0.0, -0.0, double.Epsilon, -double.Epsilon, 1e-300, 1, Math.BitIncrement(1), -1, double.MaxValue, double.MinValue,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    private static readonly Dictionary<string, Func<Random, double>> Distributions = new()
    {
        ["correlations"] = random => (2 * random.NextDouble()) - 1,
        ["two decimals"] = random => Math.Round((2 * random.NextDouble()) - 1, 2),
        ["counts"] = random => Math.Floor(Math.Exp(12 * random.NextDouble()) / 50),
        ["neighbouring doubles"] = random => 1 + Math.ScaleB(random.Next(3000), -52),
        ["a crowd and outliers"] = random => (random.Next(200) == 0 ? 1e9 : 1e-9) * (random.NextDouble() - 0.5),
        ["any bits"] = random => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)),
        ["every magnitude"] = random => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1074, 1000)),
        ["awkward"] = random => Awkward[random.Next(Awkward.Length)],
        ["zeros"] = random => Awkward[random.Next(2)],
    };

    public static TheoryData<string> DistributionNames => [.. Distributions.Keys];

    [Theory]
    [MemberData(nameof(DistributionNames))]
    public void Order_and_profile_are_those_of_a_stable_comparison_sort(string distribution)
    {
        Weighting[] weightings =
        [
            .. Enum.GetValues<NegativeWeights>().Select(negative => new Weighting(WeightKind.FisherZ, negative)),
            new(WeightKind.Strength),
            new(WeightKind.Distance),
        ];
        foreach (int regions in new[] { 2, 7, 8, 40, 130 })
        {
            var random = new Random(regions);
            var matrix = SweepNetworks.Matrix(regions, (_, _) => Distributions[distribution](random));
            Array.ForEach(weightings, weighting => AssertRanked(matrix, weighting));
        }
    }

    [Fact]
    public void A_network_that_needs_three_passes_is_ranked_too()
    {
        var random = new Random(1);
        AssertRanked(SweepNetworks.Matrix(520, (_, _) => random.NextDouble() - 0.2), new Weighting(WeightKind.Correlation));
    }

    [Theory]
    [InlineData(WeightKind.Correlation, NegativeWeights.RankLast, 0.5, 1)]
    [InlineData(WeightKind.Correlation, NegativeWeights.RankLast, 0.9, 0)]
    [InlineData(WeightKind.Correlation, NegativeWeights.RankLast, -0.7, 5)]
    [InlineData(WeightKind.Correlation, NegativeWeights.Absolute, 0.5, 2)]
    [InlineData(WeightKind.Correlation, NegativeWeights.Absolute, -0.5, 6)]
    [InlineData(WeightKind.Correlation, NegativeWeights.Drop, -0.9, 4)]
    [InlineData(WeightKind.Distance, NegativeWeights.RankLast, 0.5, 1)]
    [InlineData(WeightKind.Distance, NegativeWeights.RankLast, 0.6, 3)]
    public void A_cutoff_keeps_what_ranks_strictly_before_it(WeightKind kind, NegativeWeights negative, double cutoff, int edges)
    {
        var matrix = new ConnectivityMatrix(4, [0.5, 0.9, -0.7, 0.5, 0, 0.1]);

        Assert.Equal(edges, RankedNetwork.Rank(matrix, new Weighting(kind, negative)).LevelAtCutoff(cutoff));
    }

    [Fact]
    public void Weights_fall_with_the_level_and_end_at_zero()
    {
        var network = RankedNetwork.Rank(new ConnectivityMatrix(3, [4, double.PositiveInfinity, 2]), new(WeightKind.Distance));

        Assert.Equal([0.5, 0.25, 0, 0], Enumerable.Range(1, 4).Select(network.WeightAt));
    }

    private static void AssertRanked(ConnectivityMatrix matrix, Weighting weighting)
    {
        double Priority(Edge edge) => weighting.Priority(matrix[edge.A, edge.B]);
        var present = LevelGraphs.Pairs(matrix.Regions).Where(edge => weighting.IsPresent(matrix[edge.A, edge.B])).ToArray();
        int tied = present.CountBy(Priority).Where(group => group.Value > 1).Sum(group => group.Value);
        double cost = matrix.Values.ToArray().Average(weighting.Standardize);
        var reversed = RankedNetwork.Rank(matrix, weighting, reverseTies: true);

        Assert.Equal(present.OrderByDescending(Priority).ToArray(), RankedNetwork.Rank(matrix, weighting).Order);
        Assert.Equal(present.Reverse().OrderByDescending(Priority).ToArray(), reversed.Order);
        var census = EdgeCensus.Of(matrix, weighting);
        Assert.Equal((present.Length, tied, cost), (census.Edges, census.TiedEdges, census.WeightedCost));
        var ties = present.OrderByDescending(Priority).Index().GroupBy(edge => Priority(edge.Item), edge => edge.Index + 1)
            .Select(levels => new LevelRange(levels.First(), levels.Last()));
        Assert.Equal(ties.Where(tie => tie.Count > 20 && 3 * tie.Count > tie.Last), census.LargeTies);
    }
}
