using ActorCluster.Networks;

namespace ActorCluster.Jobs.Tests;

public class EstimatorTests
{
    private static readonly TestStudy Study = new(networks: 1, regions: 40);

    [Theory]
    [InlineData("global-efficiency", Estimator.Mc, 1000)]
    [InlineData("global-efficiency", Estimator.Stratified, 1000)]
    [InlineData("local-efficiency", Estimator.Stratified, 1000)]
    [InlineData("local-efficiency", Estimator.Stratified, 130)]
    [InlineData("assortativity", Estimator.Stratified, 1000)]
    public void Draws_are_unbiased_and_two_errors_cover_the_truth(string metric, Estimator method, int samples)
    {
        double truth = Integral(new AnalysisOptions { Metrics = [metric] }).Estimate;
        var runs = Enumerable.Range(1, 300)
            .Select(seed => Integral(new() { Metrics = [metric], Methods = [method], Samples = samples, Seed = seed }))
            .ToList();
        double typical = Math.Sqrt(runs.Average(run => run.Se * run.Se));
        Assert.InRange(runs.Count(run => Math.Abs(run.Estimate - truth) <= 2 * run.Se) / 300.0, 0.88, 0.99);
        Assert.InRange(Math.Abs(runs.Average(run => run.Estimate) - truth), 0, 4 * typical / Math.Sqrt(300));
        Assert.InRange(Math.Sqrt(runs.Average(run => Math.Pow(run.Estimate - truth, 2))) / typical, 0.85, 1.15);
    }

    [Theory]
    [InlineData("global-efficiency")]
    [InlineData("local-efficiency")]
    public void Strata_cut_the_error_tenfold(string metric)
    {
        var rows = Study.Measure(new() { Metrics = [metric], Methods = [Estimator.Mc, Estimator.Stratified] }).Integrals;
        Assert.InRange(rows[1].Se, 1e-9, rows[0].Se / 10);
    }

    [Fact]
    public void The_monte_carlo_error_is_the_papers()
    {
        double[] values = [0.1, 0.4, double.NaN, 0.4, 0.9];
        var sums = SampleSums.Of(values.Select(value => StratumSums.Of(0, [value + 1e6])));
        var estimate = sums.Estimate(stratified: false);
        Assert.Equal((5, 1), (estimate.Samples, sums.Undefined));
        Assert.Equal(1e6 + 0.45, estimate.Estimate, 1e-9);
        Assert.Equal(Math.Sqrt(0.33) / 4, estimate.Se, 1e-9);
    }

    [Fact]
    public void Batches_are_of_200_with_a_shorter_last_one() => Assert.Equal(
        [200, 400, 450],
        Integral(new AnalysisOptions { Methods = [Estimator.Mc], Samples = 450 }).Convergence.Select(point => point.Samples));

    [Fact]
    public void A_target_stops_at_the_first_batch_that_reaches_it_but_not_before_600_draws()
    {
        var sampled = new AnalysisOptions { Methods = [Estimator.Mc], Samples = 100_000 };
        Assert.Equal(600, Integral(sampled with { TargetSe = 1 }).Samples);
        var points = Integral(sampled with { TargetSe = 0.002 }).Convergence;
        Assert.True(points[^1].Se <= 0.002 && points[^2].Se > 0.002);
        Assert.Equal(points.ToArray(), Integral(sampled).Convergence.Take(points.Length));
    }

    [Fact]
    public void Domains_draw_independently()
    {
        var (first, second) = (
            new Sampler(stratified: false, 1000, 1, new LevelRange(1, 700)),
            new Sampler(stratified: false, 1000, 1, new LevelRange(1, 701)));
        Assert.InRange(
            Enumerable.Range(0, 10_000).Average(draw => (first.Variate(draw) - 0.5) * (second.Variate(draw) - 0.5) * 12),
            -0.04,
            0.04);
    }

    [Theory]
    [InlineData(Estimator.Exact)]
    [InlineData(Estimator.Stratified)]
    public void Regions_average_to_the_whole(Estimator method)
    {
        var analysis =
            new AnalysisOptions { Metrics = ["local-efficiency", "degree", "betweenness"], Methods = [method], Nodal = true };
        Assert.All(Study.Measure(analysis).Integrals, row =>
        {
            Assert.Equal(row.Estimate, row.NodalEstimates.Average(), 1e-11);
            Assert.All(row.NodalErrors, se => Assert.Equal(method == Estimator.Exact, se == 0));
        });
    }

    [Theory]
    [InlineData(Estimator.Exact)]
    [InlineData(Estimator.Mc)]
    public void A_result_does_not_depend_on_what_else_was_asked(Estimator method)
    {
        var study = new TestStudy(1, 16, "0.3:0.6");
        var alone = new AnalysisOptions
        {
            Metrics = ["global-efficiency", "small-worldness", "betweenness"],
            Methods = [method],
            Nulls = 3,
            Samples = 300,
        };
        var among = alone with
        {
            Metrics = [.. alone.Metrics, "path-length", "normalized-local-efficiency"],
            Nodal = true,
            Cutoffs = [0.5],
        };
        Assert.Equal(
            study.Measure(alone).Integrals.Select(row => (row.Estimate, row.Se)),
            study.Measure(among).Integrals.Take(3).Select(row => (row.Estimate, row.Se)));
    }

    private static IntegralResult Integral(AnalysisOptions analysis) =>
        Study.Measure(analysis with { Metrics = [analysis.Metrics[0]] }).Integrals[0];
}
