using ActorCluster.Statistics.Simulation;

namespace ActorCluster.Statistics.Tests;

/// <summary>The first studies of the benchmark <c>level</c>. Each limit is about three standard errors above 5%.</summary>
public sealed class LevelTests
{
    private static readonly Dictionary<string, Rejections> NullsByName = SimulatedStudies.Nulls.ToDictionary(each => each.Name);

    public static TheoryData<string> Nulls => [.. NullsByName.Keys];

    // Families are left to the benchmark, since their refits would take most of this class's time.
    public static TheoryData<string> Permuted =>
        [.. SimulatedStudies.Permuted.Where(design => design.Roles.Family is null).Select(design => design.Name)];

    [Theory]
    [MemberData(nameof(Nulls))]
    public void With_no_effect_few_studies_have_a_finding(string design) =>
        Assert.InRange(NullsByName[design].Find(150).Finding, 0, 0.1);

    [Fact]
    public void The_models_p_alone_fails_on_those_studies() =>
        Assert.True(NullsByName["24 subjects under two factors"].Find(150).Model > 0.2);

    [Fact]
    public void Where_the_model_is_right_the_robust_test_costs_little_power()
    {
        var (model, finding) = SimulatedStudies.Effects.Single(design => design.Name == "20 against 80").Find(400);

        Assert.InRange(model, 0.75, 0.85);
        Assert.InRange(model - finding, 0, 0.07);
    }

    [Theory]
    [MemberData(nameof(Permuted))]
    public void With_no_effect_few_studies_have_a_family_wise_finding(string name)
    {
        var design = SimulatedStudies.Permuted.Single(design => design.Name == name);

        var (rearranged, both) = SimulatedStudies.FamilyWise(design, 30);

        Assert.All(both, share => Assert.InRange(share, 0, 0.17));
        Assert.True(!name.Contains("2 times", StringComparison.Ordinal) || rearranged.Min() > 0.5);
    }

    [Theory]
    [InlineData("20 against 80", 1)]
    [InlineData("10 unequal sites", -1)]
    [InlineData("16 subjects in 2 conditions", -2.5)]
    public void A_planted_subnetwork_is_found_with_its_sign(string name, double effect)
    {
        var design = SimulatedStudies.Permuted.Single(design => design.Name == name);
        var test = new PermutationTest(design.Model, design.Term, []);

        var (tValues, draws) = SimulatedStudies.Permute(design, test, seed: 1, (_, b) => b < 6 ? 1.2 * effect : 0);

        var (found, nulls) = (new EdgeComponents(OutcomeFamily.OfEdges(20, 2.5), tValues), new NullDistribution(draws));
        Assert.Equal(Math.Sign(effect), found.Components[0].Sign);
        Assert.InRange(found.Components[0].Pairs.Length, 13, 18);
        Assert.Equal(0.01, nulls.ComponentP(found.Components[0].Pairs.Length));
        Assert.InRange(found.Scores.Count(score => nulls.ScoreP(score) <= 0.05), 10, 16);
    }
}
