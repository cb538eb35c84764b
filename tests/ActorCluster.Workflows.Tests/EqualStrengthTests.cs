using ActorCluster.Networks;
using ActorCluster.Reports;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Workflows.Tests;

/// <summary>Two groups that differ in strength, with an integral that follows strength, the group, or both.</summary>
public sealed class EqualStrengthTests
{
    private const int Networks = 200;

    [Theory]
    [InlineData(1, 0, false, "is not found at equal strength")]
    [InlineData(1, 1, true, "holds at equal strength")]
    [InlineData(3, -1, false, "the other way at equal strength")]
    public void The_finding_says_whether_topology_survives(double byStrength, double byGroup, bool survives, string said)
    {
        var result = Compare("group", byStrength, byGroup);

        var topology = result.Tests[1];
        Assert.True(topology.Q < 0.001 && topology.Effect.Estimate > 0);
        Assert.Equal(survives, topology.Verdict == Verdict.Unchecked);
        Assert.Equal(byGroup, Claim.Beside(topology, result.AdjustedTests).Effect.Estimate, 0.25);
        Assert.Contains(said, FindingText.Of(result).ToString());
        Assert.Equal(survives, FindingText.Of(result).Lines[0].StartsWith("Topology may differ", StringComparison.Ordinal));
    }

    [Fact]
    public void The_tests_are_those_of_the_model_that_names_weighted_cost()
    {
        var named = Compare("group + weighted_cost", 1, 1);

        var tests = named.Tests.Select(test => test with { Verdict = null }).ToList();
        Assert.Equal(tests, Compare("group", 1, 1).AdjustedTests);
        Assert.Equal(tests, named.AdjustedTests);
    }

    [Fact]
    public void Where_strength_cannot_be_held_the_rows_say_why()
    {
        var result = Compare("group", 0, 1, strengthVaries: false);

        Assert.All(result.AdjustedTests, row => Assert.StartsWith("skipped: 'weighted_cost' has only one level", row.Note));
        Assert.Null(Claim.Beside(result.Tests[1], result.AdjustedTests));
        Assert.DoesNotContain("does not hold", FindingText.Of(result).ToString());
    }

    private static Findings Compare(string model, double byStrength, double byGroup, bool strengthVaries = true)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, Networks).ToList();
        var strengths = rows.ConvertAll(row => strengthVaries ? (row % 2) + Normal.Sample(random, 0, 1) : 0);
        var domain = new Domain(CostDomain.Whole, new LevelRange(1, 3));
        var study = new Study
        {
            Regions = [new("A"), new("B"), new("C")],
            RegionOrders = [[0, 1, 2]],
            Weighting = new Weighting(WeightKind.Correlation),
            Domains = [domain],
            CovariateNames = ["group"],
            Networks = [.. rows.Select(row => new StudyNetwork
            {
                Name = $"n{row}",
                File = "",
                Profile = new NetworkProfile(3, 0, 0.6 + (0.01 * strengths[row])),
                Covariates = [row % 2 == 0 ? "a" : "b"],
            })],
        };
        double[] integrals =
            [.. rows.Select(row => (byStrength * strengths[row]) + (byGroup * (row % 2)) + Normal.Sample(random, 0, 0.5))];
        var integral = new Analysis.Outcome(new OutcomeKey("clustering", domain)) { Values = integrals };
        var outcomes =
            new Outcomes([.. Outcomes.OfNetworks(NetworkRow.Of(study), study.Pairs), integral]) { Networks = Networks };
        var sample = new RowSample(StudyModel.Of(study, new ModelOptions { Model = model }));
        return Comparison.Run(sample, outcomes, AnalysisHost.Silent);
    }
}
