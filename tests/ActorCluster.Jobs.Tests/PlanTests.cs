using ActorCluster.Networks;

namespace ActorCluster.Jobs.Tests;

public class PlanTests
{
    private static readonly TestStudy Study = new(networks: 5, regions: 100, costs: "0:0.05");

    [Fact]
    public void Auto_is_exact_with_a_sweep_or_few_levels_and_otherwise_adaptive()
    {
        static Estimator Used(string metric, string costs) =>
            new TestStudy(1, 16, costs).Measure(new AnalysisOptions { Metrics = [metric], Samples = 300 }).Integrals[0].Method;
        Assert.Equal(Estimator.Exact, Used("clustering", "0:1"));
        Assert.Equal(Estimator.Adaptive, Used("betweenness", "0:1"));
        Assert.Equal(Estimator.Exact, Used("betweenness", "0.2:0.3"));
        Assert.Equal(Estimator.Adaptive, Used("small-worldness", "0.2:0.5"));
        Assert.Equal(Estimator.Exact, Used("small-worldness", "0.3"));
    }

    [Fact]
    public void Auto_in_a_stored_plan_of_format_2_is_still_stratified()
    {
        Measure Kind(int samples) =>
            Study.Plan(new AnalysisOptions { Metrics = ["betweenness"], Format2Samples = samples }).Spec.Measures[0];
        Assert.IsType<EveryLevelIntegral>(Kind(247));
        Assert.IsType<SampledIntegral>(Kind(246));
    }

    [Fact]
    public void A_curve_reaches_the_highest_cost_asked_even_where_that_rounds_past_the_domain()
    {
        var result = Study.Measure(new AnalysisOptions { Metrics = ["degree"] });
        Assert.Equal(247, result.Integrals[0].Domain.Levels.Last);
        Assert.Equal(
            [(0.01m, 50), (0.02m, 99), (0.03m, 149), (0.04m, 198), (0.05m, 248)],
            result.Curves.Select(point => (point.Cost, point.Edges)));
        Assert.All(result.Curves, point => Assert.Equal(point.Edges / 50.0, point.Value, 1e-12));
    }

    [Fact]
    public void Metrics_that_share_a_sweep_or_their_rewirings_share_their_units()
    {
        string[] metrics = ["global-efficiency", "path-length", "small-worldness", "normalized-clustering", "modularity"];
        var spec = Study.Plan(new AnalysisOptions { Metrics = [.. metrics], Methods = [Estimator.Exact] }).Spec;
        Assert.Equal([0, 0, 0, 0, 4, 4, 6], spec.Tasks.ToArray());
    }

    [Fact]
    public void Options_that_cannot_change_a_result_are_not_in_its_key() => Assert.Equal(
        Study.Plan(new AnalysisOptions()).Spec.KeyOf(0, 0),
        Study.Plan(new AnalysisOptions { Seed = 9, Samples = 5, Nulls = 3, TargetSe = 0.1 }).Spec.KeyOf(0, 0));

    [Fact]
    public void Parts_cover_the_study_once_in_order()
    {
        var parts = Enumerable.Range(1, 7).Select(part => StudyPart.Parse($"{part}/7").Of(Study.Study));
        Assert.Equal(Study.Study.Networks.ToArray(), parts.SelectMany(part => part.Networks));
        Assert.Throws<FormatException>(() => StudyPart.Parse("0/7"));
    }

    [Fact]
    public void A_submission_that_contradicts_itself_is_refused()
    {
        var study = Study.Study;
        Study[] bad =
        [
            study with { RegionOrders = [[0, 1]] },
            study with { Domains = [new Domain(CostDomain.Whole, new LevelRange(1, 4951))] },
            study with { Networks = [study.Networks[0] with { MatrixHash = "../etc" }] },
            study with { Networks = [study.Networks[0] with { RegionOrder = 1 }] },
        ];
        Assert.All(bad, each => Assert.Throws<InputException>(() => new JobPlan(new Submission(each, new AnalysisOptions()))));
        Assert.Contains(
            "global-efficiency",
            Assert.Throws<InputException>(() => Study.Plan(new AnalysisOptions { Metrics = ["efficiency"] })).Message);
        Assert.Contains(
            "10,000,000", Assert.Throws<InputException>(() => Study.Plan(new AnalysisOptions { Samples = 10_000_001 })).Message);
    }
}
