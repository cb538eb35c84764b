namespace ActorCluster.Networks.Tests;

/// <summary>A small sample of the <c>calibration</c> benchmark. The limits allow for its few, fixed seeds.</summary>
public sealed class CalibrationTests
{
    private const int Seeds = 120;

    [Theory]
    [InlineData("modular", "uniform", 0.2, 0.35)]
    [InlineData("hub-heavy", "beta:2,5", 0.15, 0.3)]
    [InlineData("sparse structural", "weight-gaps", 0.12, 0.2)]
    public void Small_worldness_has_an_honest_error(string kind, string prior, double low, double high)
    {
        var network = Calibration.Network(kind, 32);
        var masses = Masses(network, prior, low, high);
        Metric metric = NullNormalized.SmallWorldness;
        var truth = Calibration.Truth(network, [metric], masses, rewirings: 70_000)[0];
        var goal = new AdaptiveGoal(TargetSe: 0.006 * truth.Estimate);

        var runs = Enumerable.Range(1, Seeds).Select(seed => new AdaptiveIntegral(network, metric, masses, seed, goal).Run());

        AssertHonest(Calibration.Of([.. runs.Select(run => run.Estimate())], truth));
    }

    [Fact]
    public void Each_regions_betweenness_has_an_honest_error_and_their_mean_is_exact()
    {
        var network = Calibration.Network("modular", 32);
        var masses = Masses(network, "uniform", 0.15, 0.4);
        double[] exact = Calibration.Exact(network, Betweenness.Instance, masses, seed: 0);

        var runs = Enumerable.Range(1, Seeds)
            .Select(seed => new AdaptiveIntegral(network, Betweenness.Instance, masses, seed, new(Nodal: true)).Run()).ToList();

        Assert.All(runs, run => Assert.Equal(exact[0], run.Estimate().Estimate, 1e-14));
        var nodal = runs.ConvertAll(run => run.NodalEstimates());
        Assert.All(nodal, regions => Assert.Equal(exact[0], regions.Average(region => region.Estimate), 1e-14));
        Assert.All(nodal, regions => Assert.True(regions.Count(region => region.Se <= 0.01 * exact[0]) > 16));
        var regions = Enumerable.Range(0, 32)
            .Select(region => Calibration.Of(nodal.ConvertAll(run => run[region]), new(0, exact[1 + region], 0))).ToList();
        Assert.InRange(regions.Average(region => region.Coverage), 0.9, 0.98);
        Assert.InRange(regions.Average(region => Math.Abs(region.Bias)), 0, 1.0 / 3);
    }

    [Fact]
    public void Modularity_has_an_honest_error()
    {
        var network = Calibration.Network("modular", 24);
        var masses = Masses(network, "uniform", 0.2, 0.35);

        // The seed also steers the search for communities, so each seed has its own exact integral.
        var errors = Enumerable.Range(1, Seeds).Select(seed =>
        {
            var run = new AdaptiveIntegral(network, Modularity.Instance, masses, seed, new(TargetSe: 0.002)).Run().Estimate();
            return run with { Estimate = run.Estimate - Calibration.Exact(network, Modularity.Instance, masses, seed)[0] };
        });

        AssertHonest(Calibration.Of([.. errors], default));
    }

    private static LevelMasses Masses(RankedNetwork network, string prior, double low, double high) =>
        LevelMasses.Of(Prior.Parse(prior), new LevelRange((int)(low * network.Pairs), (int)(high * network.Pairs)), network);

    private static void AssertHonest(Calibration calibration)
    {
        Assert.InRange(calibration.Coverage, 0.88, 0.995);
        Assert.InRange(Math.Abs(calibration.Bias), 0, 3 * calibration.BiasError);
        Assert.InRange(calibration.BiasError, 0, 0.25);
    }
}
