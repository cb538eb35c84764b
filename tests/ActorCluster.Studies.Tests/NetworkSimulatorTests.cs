using ActorCluster.Networks;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace ActorCluster.Studies.Tests;

public sealed class NetworkSimulatorTests
{
    private static readonly Weighting Correlation = new(WeightKind.Correlation);

    [Theory]
    [InlineData(3, 5, -5)]
    [InlineData(12, -5, 5)]
    [InlineData(90, 5, 5)]
    [InlineData(250, -5, -5)]
    public void Every_matrix_is_positive_definite(int regions, double strength, double topology)
    {
        var simulator =
            new NetworkSimulator(new() { Regions = regions, Sites = 3, StrengthEffect = strength, TopologyEffect = topology });
        for (int network = 0; network < 4 + (600 / regions); network++)
        {
            var matrix = simulator.Simulate(network, network % 4);

            Assert.True(double.IsFinite(Matrix<double>.Build.Dense(regions, regions, (a, b) => a == b ? 1 : matrix[a, b])
                .Cholesky().DeterminantLn));
        }
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(-5)]
    public void The_strength_effect_keeps_every_rank_and_tie(double effect)
    {
        var plain = new NetworkSimulator(new() { Regions = 300 }).Simulate(0, 3).Values.ToArray();
        var shifted = new NetworkSimulator(new() { Regions = 300, StrengthEffect = effect }).Simulate(0, 3).Values.ToArray();

        Assert.Equal(Math.Sign(effect), Math.Sign(shifted[0] - plain[0]));
        Assert.Equal(plain.Ranks(), shifted.Ranks());
    }

    [Fact]
    public void The_topology_effect_keeps_weighted_cost()
    {
        var plain = new NetworkSimulator(new()).Simulate(5, 0);
        var rewired = new NetworkSimulator(new() { TopologyEffect = 3 }).Simulate(5, 0);

        Assert.Equal(WeightedCost(plain), WeightedCost(rewired), tolerance: 1e-8);
        Assert.NotEqual(Efficiency(plain), Efficiency(rewired), tolerance: 1e-3);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(90)]
    public void Effects_are_in_standard_deviations_between_subjects(int regions)
    {
        var simulator = new NetworkSimulator(new() { Regions = regions, StrengthEffect = -1, TopologyEffect = 1 });
        var first = Enumerable.Range(0, 400).Select(subject => simulator.Simulate(subject, 0)).ToList();
        var last = Enumerable.Range(0, 400).Select(subject => simulator.Simulate(subject, 3)).ToList();
        double Size(Func<ConnectivityMatrix, double> measure)
        {
            var (before, after) = (first.Select(measure).MeanVariance(), last.Select(measure).MeanVariance());
            return (after.Mean - before.Mean) / Math.Sqrt((before.Variance + after.Variance) / 2);
        }

        Assert.InRange(Size(WeightedCost), -1.15, -0.85);
        Assert.InRange(Size(Efficiency), 0.8, 1.15);
    }

    [Fact]
    public void Networks_are_modular_with_some_weakly_connected_regions()
    {
        var matrix = new NetworkSimulator(new()).Simulate(0, 0);
        double tenth = matrix.Values.ToArray().Quantile(0.9);
        var strong = (from a in Enumerable.Range(0, 90) from b in Enumerable.Range(0, a) where matrix[a, b] > tenth select (a, b))
            .ToList();

        Assert.InRange(strong.Count(edge => edge.a / 15 == edge.b / 15), 0.7 * strong.Count, strong.Count);
        Assert.InRange(90 - strong.SelectMany(edge => new[] { edge.a, edge.b }).Distinct().Count(), 5, 20);
    }

    [Fact]
    public void Each_effect_on_series_changes_its_own_thing_alone()
    {
        var plain = new SimulationOptions { Series = true, Regions = 40, Conditions = 2 };
        double[] Last(SimulationOptions options) => new NetworkSimulator(options).Series(subject: 0, condition: 1);
        ConnectivityMatrix Matrix(SimulationOptions options) => Correlations.Of(Last(options), 40, Connectivity.Pearson);
        double Noise(SimulationOptions options) => NoiseMatching.LevelOf(Last(options), 40, 192).Index;
        var (stronger, noisier) = (plain with { StrengthEffect = 4 }, plain with { NoiseEffect = 4 });

        Assert.Equal(0.02, WeightedCost(Matrix(stronger)) - WeightedCost(Matrix(plain)), 1e-9);
        Assert.Equal(Efficiency(Matrix(plain)), Efficiency(Matrix(stronger)));
        Assert.Equal(WeightedCost(Matrix(plain)), WeightedCost(Matrix(noisier)), 1e-9);
        Assert.InRange(Noise(noisier) / Noise(plain), 1.3, 2);
        Assert.Equal(40 * 96, Last(plain with { LengthEffect = 5 }).Length);
    }

    private static double WeightedCost(ConnectivityMatrix matrix) => NetworkProfile.Of(matrix, Correlation).WeightedCost;

    private static double Efficiency(ConnectivityMatrix matrix)
    {
        var (network, metric) = (RankedNetwork.Rank(matrix, Correlation), Metrics.Find("global-efficiency"));
        using var sweep = metric.Sweep.Run(network, [metric], network.Pairs, 0, [], default)[0];
        return sweep.Values.Skip(1).Take(network.Pairs).Average();
    }
}
