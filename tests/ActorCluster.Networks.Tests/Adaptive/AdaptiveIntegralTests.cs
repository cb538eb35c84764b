namespace ActorCluster.Networks.Tests;

public sealed class AdaptiveIntegralTests
{
    private static readonly RankedNetwork Network = Calibration.Network("modular", 40);

    public static TheoryData<string> Sampled =>
        [.. Metrics.All.Where(metric => metric is { Sweep: null, IsIntegrated: true }).Select(metric => metric.Name)];

    [Theory]
    [MemberData(nameof(Sampled))]
    public void It_agrees_with_every_level_and_has_the_same_bits_at_every_width(string name)
    {
        var metric = Metrics.Find(name)!;
        var masses = Masses(Network, 220, 260, "beta:2,8");
        var truth = metric.IsNullNormalized
            ? Calibration.Truth(Network, [metric], masses, rewirings: 800)[0]
            : new RunningEstimate(0, Calibration.Exact(Network, metric, masses, seed: 1)[0], 1e-14);

        var run = Run(Network, metric, masses);

        // The few hubs of so small a network vary too much for the default ceiling.
        Assert.InRange(run.Se, 0, (name == "normalized-rich-club" ? 0.002 : 0.001) * run.Estimate);
        Assert.Equal(truth.Estimate, run.Estimate, 4 * double.Hypot(truth.Se, run.Se));
        Assert.All((int[])[64, 128, 256], bits => Simd.Force(bits, () => Assert.Equal(run, Run(Network, metric, masses))));
    }

    [Theory]
    [MemberData(nameof(Sampled))]
    public void It_keeps_under_any_ceiling_over_all_costs_and_still_gives_an_error(string name)
    {
        foreach (int ceiling in (int[])[AdaptiveGoal.FewestSamples, 13, 47, 48, 200, 999])
        {
            var run = Run(Network, Metrics.Find(name)!, Masses(Network, 1, Network.Pairs), new(1e-30, ceiling));

            Assert.InRange(run.Samples, Math.Min(ceiling / 2, 80), ceiling);
            Assert.True(run.Estimate > 0 && double.IsFinite(run.Estimate) && double.IsFinite(run.Se), $"{ceiling}: {run}");
        }
    }

    [Fact]
    public void A_looser_target_takes_fewer_graphs()
    {
        var masses = Masses(Network, 100, 200);
        var tight = Run(Network, NullNormalized.SmallWorldness, masses, new(TargetSe: 0.001));
        var loose = Run(Network, NullNormalized.SmallWorldness, masses, new(TargetSe: 0.004));

        Assert.InRange(tight.Se, 0.00075, 0.001);
        Assert.InRange(loose.Se, 0.001, 0.004);
        Assert.InRange(tight.Samples / loose.Samples, 5, 30);
    }

    [Fact]
    public void Pieces_follow_on_from_each_other_up_to_the_ceiling_in_whatever_order_they_are_made()
    {
        var plan = new AdaptiveIntegral(Network, NullNormalized.SmallWorldness, Masses(Network, 100, 200), 1, new(1e-30, 4000));

        var pieces = Enumerable.Range(0, 400).Reverse().Select(piece => plan.Piece(piece, 10, default).ToList()).Reverse();

        var total = pieces.SelectMany(piece => piece).Aggregate((sum, next) => sum.Then(next));
        Assert.True(total.IsLast);
        Assert.Single(total.Draws.Strata.DistinctBy(stratum => stratum.Drawn));
        Assert.Equal(plan.Run().Samples, total.Samples);
        Assert.Equal(plan.Run().Estimate().Estimate, total.Estimate().Estimate, 1e-13);
    }

    [Fact]
    public void It_divides_by_the_nulls_expectation_however_few_rewirings_each_draw_has()
    {
        // Ten of the 70 graphs of six regions with two edges each are two triangles, and the others have none.
        var network = Ranked(6, (a, b) => a / 3 == b / 3);

        var run = Run(network, Metrics.Find("normalized-clustering")!, Masses(network, 6, 6), new(TargetSe: 0.07));

        Assert.Equal(7, run.Estimate, 3 * run.Se);
        Assert.InRange(run.Se, 0.01, 0.07);
        Assert.Equal(7, AdaptiveCurve.At(network, Metrics.Find("normalized-clustering")!, 6, seed: 1), 1.5);
    }

    [Fact]
    public void Levels_that_allow_no_triangle_are_counted_and_left_out()
    {
        // A star of five edges, and then one between two of its leaves. No other graph has those degrees.
        var network = Ranked(6, (a, b) => a == 0 || (a, b) == (1, 2));
        AdaptiveSums Upto(int last) =>
            new AdaptiveIntegral(network, NullNormalized.SmallWorldness, Masses(network, 2, last), 1, new()).Run();

        Assert.Equal((4, double.NaN), (Upto(5).Undefined, Upto(5).Estimate().Estimate));
        Assert.Equal(4, Upto(6).Undefined);
        Assert.Equal(1, Upto(6).Estimate().Estimate, 1e-12);
        Assert.Equal(double.NaN, AdaptiveCurve.At(network, NullNormalized.SmallWorldness, 5, seed: 1));
    }

    [Fact]
    public void A_metric_that_is_zero_throughout_or_a_prior_without_mass_takes_no_graphs()
    {
        var bipartite = Ranked(10, (a, b) => a % 2 != b % 2);
        var complete = Ranked(5, (_, _) => true);
        var nodal = new AdaptiveIntegral(complete, Betweenness.Instance, Masses(complete, 10, 10), 1, new(0, 99, true)).Run();

        Assert.Equal(new(0, 0, 0), Run(bipartite, NullNormalized.SmallWorldness, Masses(bipartite, 15, 25)));
        Assert.Equal(new double[5], nodal.NodalEstimates().Select(region => region.Estimate));
        Assert.Equal(double.NaN, Run(bipartite, Modularity.Instance, Masses(bipartite, 5, 20, "weight-gaps")).Estimate);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(300)]
    public void A_point_of_a_curve_is_within_a_few_halves_of_a_percent(int level)
    {
        var metric = NullNormalized.SmallWorldness;
        double truth = Calibration.Truth(Network, [metric], Masses(Network, level, level), rewirings: 2000)[0].Estimate;

        Assert.Equal(truth, AdaptiveCurve.At(Network, metric, level, seed: 1), 0.02 * truth);
    }

    private static RankedNetwork Ranked(int regions, Func<int, int, bool> joined) =>
        RankedNetwork.Rank(SweepNetworks.Matrix(regions, (a, b) => joined(a, b) ? 1 : 0), LevelGraphs.Strength);

    private static LevelMasses Masses(RankedNetwork network, int first, int last, string prior = "uniform") =>
        LevelMasses.Of(Prior.Parse(prior), new LevelRange(first, last), network);

    private static RunningEstimate Run(RankedNetwork network, Metric metric, LevelMasses masses, AdaptiveGoal? goal = null) =>
        new AdaptiveIntegral(network, metric, masses, seed: 1, goal ?? new AdaptiveGoal()).Run().Estimate();
}
