using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

public sealed class RobustTests
{
    [Fact]
    public void Two_groups_get_the_standard_error_of_Welchs_test()
    {
        var data = Frame("group: a a a a a a a a b b b b b b");

        var test = Model("group", data).Fit([1, 2, 1, 2, 1, 2, 1, 2, 0, 8, 0, 8, 0, 8]).Test("group");

        Close(Math.Sqrt((2.0 / 7 / 8) + (96.0 / 5 / 6)), test.Effect.Robust.Se, 1e-12);
        Assert.True(test.Robust.P > test.P);
        Assert.Equal(test.Robust.P, test.CautiousP);
        Assert.Same(test.Effect.Robust, test.Effect.Cautious);
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public void Under_four_degrees_of_freedom_the_robust_test_is_not_used(int subjects, bool used)
    {
        var data = Visits(subjects, conditions: 8);
        var outcome = Outcome(data, new Random(1), ("subject", 1), ("time|subject", 2));

        var test = Model("time + (1|subject)", data).Fit(outcome).Test("time");

        Close(subjects - 1, test.Robust.Df, 1e-9);
        Assert.True(test.Robust.P > test.P);
        Assert.Equal(used ? test.Robust.P : test.P, test.CautiousP);
    }

    [Fact]
    public void A_term_that_the_clusters_cannot_check_has_no_degrees_of_freedom()
    {
        var data = Visits(subjects: 6, conditions: 4);
        var model = new LinearModel(Formula.Parse("subject + half"), data) { Roles = new("subject") };

        var test = model.Fit(new Random(1).Noise(data.Rows)).Test("subject");

        Assert.Equal(new RobustTest(double.NaN, 0), test.Robust);
        Assert.Equal(test.P, test.CautiousP);
    }

    [Theory]
    [InlineData("group + motion + (1|subject)")]
    [InlineData("group + motion + (1|site/subject)")]
    [InlineData("group + motion + (time|subject)")]
    public void Rounded_variance_ratios_change_little(string formula)
    {
        var data = Visits(subjects: 60, conditions: 4, lost: 0.2);
        var model = new LinearModel(Formula.Parse(formula), data) { Roles = new("subject", "site") };
        var random = new Random(2);

        foreach (double spread in (double[])[0, 0.5, 1, 5])
        {
            var fit = model.Fit(Outcome(data, random, ("subject", spread), ("site", 1)));
            var (exact, rounded) = (fit.Test("motion").Effect.Robust, fit.Rounded().Test("motion").Effect.Robust);

            Assert.Equal(exact.T, rounded.T, 0.1);
            Close(exact.Df, rounded.Df, 0.02);
        }
    }

    [Theory]
    [InlineData("half + (1|site)", null, 12)]
    [InlineData("half + (1|site) + (1|rater)", null, 3)]
    [InlineData("half", "id", 2)]
    [InlineData("half + (1|id:half)", "id", 2)]
    [InlineData("half + (1|site/id)", "id", 4)]
    [InlineData("half + (1|id:site)", "id", 4)]
    [InlineData("half + (1|site:id) + (1|family)", "id", 6)]
    public void Clusters_are_families_else_subjects_else_a_grouping_but_the_site(string formula, string? subject, int count)
    {
        var data = Frame(
            "site: a a a a a a b b b b b b", "id: 1 1 1 2 2 2 1 1 1 2 2 2", "half: x y x y x y x y x y x y",
            "rater: p q r p q r p q r p q r", "family: 1 1 2 2 3 3 4 4 5 5 6 6");
        var roles = new SiteColumns(subject, "site") { Family = "family" };

        Assert.Equal(count, Clustering.Usual(Formula.Parse(formula), data, [.. Enumerable.Range(0, 12)], roles).Levels);
    }

    [Fact]
    public void A_grouping_of_too_many_levels_to_fix_gives_the_clusters()
    {
        var rows = Enumerable.Range(0, 2400).ToList();
        var data = Frame([DataColumn.FromNumbers("subject", rows.Select(row => (double)row))])
            .With("pair", rows.Select(row => (double)(row / 2))).With("x", rows.Select(row => row % 2.0));
        var model = new LinearModel(Formula.Parse("x + (1|pair)"), data) { Roles = new("subject") };

        var test = model.Fit(Outcome(data, new Random(1), ("pair", 1))).Test("x");

        Close(1199, test.Robust.Df, 1e-9);
    }

    [Fact]
    public void Holms_p_is_of_the_larger_p()
    {
        var data = Visits(subjects: 20, conditions: 12);
        var fit = Model("half + (1|subject)", data).Fit(Outcome(data, new Random(3), ("subject:half", 2)));

        var contrast = Assert.Single(fit.Contrasts("half"));

        Assert.True(contrast.Estimate.Robust.P > contrast.Estimate.P);
        Assert.Equal(contrast.Estimate.Robust.P, contrast.HolmP);
    }
}
