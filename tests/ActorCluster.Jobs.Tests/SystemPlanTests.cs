using ActorCluster.Networks;

namespace ActorCluster.Jobs.Tests;

public class SystemPlanTests
{
    private static readonly TestStudy Plain = new(networks: 1, regions: 12, costs: "0.2:0.6,0.25", seed: 2);

    private static readonly AnalysisOptions Four =
        new() { Metrics = ["participation", "within-system-degree", "segregation", "system-modularity"], Nodal = true };

    [Fact]
    public void The_four_metrics_share_one_unit_and_only_their_keys_hold_the_systems()
    {
        var analysis = Four with { Metrics = [.. Four.Metrics, "degree", "strength"] };
        var one = PlanOf("aaaabbbbcccc", analysis).Spec;
        var other = PlanOf("aaabbbbbcccc", analysis).Spec;

        var all = Enumerable.Range(0, one.Measures.Length).ToLookup(index => one.KeyOf(0, index) != other.KeyOf(0, index));
        Assert.All(all[false], index => Assert.Matches("Metric=(degree|strength);", $"{one.Measures[index].ToFields()}"));
        Assert.Equal(4, all[false].Count());
        Assert.Single(all[true].Where(index => one.Measures[index] is not SystemDensities).DistinctBy(index => one.Tasks[index]));
    }

    [Theory]
    [InlineData(Estimator.Mc, "uniform")]
    [InlineData(Estimator.Stratified, "beta:2,5")]
    [InlineData(Estimator.Mc, "weight-gaps")]
    [InlineData(Estimator.Adaptive, "uniform")]
    public void Every_estimator_finds_the_exact_values_within_its_error(Estimator method, string prior)
    {
        var analysis = Four with { Prior = Prior.Parse(prior) };
        var exact = Measure(analysis);
        var sampled = Measure(analysis with { Methods = [method] });

        Assert.Equal(6, sampled.Integrals.Length);
        Assert.All(
            exact.Integrals.Zip(sampled.Integrals),
            row => AssertWithin(row.First.Estimate, row.Second.Estimate, row.Second.Se));
        Assert.Equal(4, sampled.ByRegion(analysis).Count());
        foreach (var (right, got) in exact.ByRegion(analysis).Zip(sampled.ByRegion(analysis)))
        {
            Assert.All(Enumerable.Range(0, 12), at => AssertWithin(right.Estimates[at], got.Estimates[at], got.Errors[at]));
        }

        // A region's value can jump at a level that few draws reach, which its error does not show.
        static void AssertWithin(double right, double got, double se) => Assert.Equal(right, got, (4 * se) + 0.005);
    }

    [Fact]
    public void A_cutoff_gives_the_value_of_its_level()
    {
        var matrix = MatrixBlob.Decode(Plain.Blobs.Values.Single());
        double cutoff = matrix.Values.ToArray().OrderDescending().ElementAt(17);
        var result = Measure(Four with { Cutoffs = [cutoff] });

        var atLevel = result.Integrals.Where(row => row.Domain.Levels == new LevelRange(17, 17)).ToList();
        Assert.Equal(["participation", "segregation", "system-modularity"], result.Cutoffs.Select(row => row.Metric));
        Assert.Equal(
            atLevel.Select(row => row.Estimate), result.Cutoffs.Select(row => row.Value), (a, b) => Math.Abs(a - b) < 1e-13);
    }

    [Fact]
    public void Densities_average_to_the_cost_and_a_systems_value_is_its_regions_mean()
    {
        var result = Measure(Four with { Metrics = ["strength", "degree", "within-system-degree"] });
        var rows = result.Systems.ToLookup(row => (row.Metric, row.Domain?.Levels.Count));

        Assert.Equal(17, rows[("density", 1)].Sum(row => row.Estimate * (row.A == row.B ? 6 : 16)), 1e-12);
        Assert.Equal(result.Integrals[1].NodalEstimates[4..8].Average(), rows[("degree", 1)].ElementAt(1).Estimate, 1e-12);
        double weightedCost = Plain.Study.Networks[0].Profile.Value.WeightedCost;
        Assert.Equal(weightedCost, rows[("strength", null)].Average(row => row.Estimate), 1e-12);
        Assert.Equal([0, 0, 0], rows[("within-system-degree", 26)].Select(row => row.Estimate));
    }

    [Theory]
    [InlineData("segregation", true, "--systems")]
    [InlineData("within-system-degree", false, "--nodal")]
    [InlineData("strength", false, "--nodal")]
    public void A_metric_is_refused_without_what_it_needs(string metric, bool nodal, string remedy) => Assert.Contains(
        remedy,
        Assert.Throws<InputException>(() => Plain.Plan(new AnalysisOptions { Metrics = [metric], Nodal = nodal })).Message);

    [Fact]
    public void A_submission_with_systems_for_only_some_regions_is_refused() =>
        Assert.Contains("no system for 1 region: 12", Assert.Throws<InputException>(() => PlanOf("aaaabbbbccc ", Four)).Message);

    private static JobPlan PlanOf(string systems, AnalysisOptions analysis)
    {
        var regions = Plain.Study.Regions.Zip(systems, (region, system) => region with { System = $"{system}".Trim() });
        return new JobPlan(new Submission(Plain.Study with { Regions = [.. regions] }, analysis));
    }

    private static NetworkResult Measure(AnalysisOptions analysis)
    {
        var plan = PlanOf("aaaabbbbcccc", analysis);
        return plan.Assemble(Plain.Study.Networks[0], Plain.InOrder(plan.Spec, 0));
    }
}
