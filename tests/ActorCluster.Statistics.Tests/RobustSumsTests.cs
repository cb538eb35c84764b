using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

public sealed class RobustSumsTests
{
    private static readonly SiteColumns Roles = new("subject", "site");

    [Theory]
    [InlineData("group + age + motion + (1|site)", 1)]
    [InlineData("group * center(age) + site", 1)]
    [InlineData("group * condition + age + (1|site) + (1|subject)", 3)]
    public void Sums_give_nearly_the_robust_test_of_the_rows(string model, int conditions)
    {
        var data = Visits(subjects: 360, conditions, sites: 6, lost: 0.1);
        var random = new Random(7);
        double[] outcome = [.. Outcome(data, random, ("site", 1), ("subject", 1))
            .Select((value, row) => value + (data["group"].TextAt(row) == "g000" ? 3 * random.Noise() : 0))];
        var formula = Formula.Parse(model);

        var rows = new LinearModel(formula, data) { Roles = Roles }.Fit(outcome);
        var sums = Pool(formula, data, outcome);

        foreach (string term in formula.Terms.Except(["site"]))
        {
            Assert.Equal(Math.Log(rows.Test(term).Robust.P), Math.Log(sums.Test(term).Robust.P), 0.35);
            Close(rows.Test(term).Robust.Df, sums.Test(term).Robust.Df, 0.35, term);
        }

        foreach (var (expected, actual) in rows.Contrasts("group").Zip(sums.Contrasts("group")))
        {
            Close(expected.Estimate.Robust.Se, actual.Estimate.Robust.Se, 0.08);
        }
    }

    [Fact]
    public void One_site_gives_its_own_robust_test()
    {
        var data = Visits(subjects: 60, conditions: 1, sites: 1);
        var outcome = new Random(7).Noise(data.Rows);
        var formula = Formula.Parse("group + age");

        var (rows, sums) = (new LinearModel(formula, data).Fit(outcome), Pool(formula, data, outcome));

        Assert.All(formula.Terms, term => Close(rows.Test(term).Robust.P, sums.Test(term).Robust.P, 1e-3));
    }

    [Fact]
    public void A_term_that_is_constant_in_sites_gets_the_rows_test_with_sites_as_clusters()
    {
        var data = Visits(subjects: 96, conditions: 2, sites: 12, lost: 0.2);
        data = data.With("field", Enumerable.Range(0, data.Rows).Select(row => data["site"].TextAt(row)[^1] % 2.0));
        var outcome = Outcome(data, new Random(7), ("site", 1), ("subject", 1));
        var formula = Formula.Parse("field + age + (1|site) + (1|subject)");

        var rows = new LinearModel(formula, data) { Roles = Roles }.Fit(outcome).Test("field").Robust;
        var sums = Pool(formula, data, outcome).Test("field").Robust;

        Close(rows.P, sums.P, 1e-5);
        Close(rows.Df, sums.Df, 1e-5);
    }

    [Fact]
    public void Sums_of_an_earlier_release_fit_without_a_robust_test()
    {
        var data = Visits(subjects: 30, conditions: 1, sites: 1);
        var formula = Formula.Parse("group");
        var site = new SiteDesign(formula, data, Roles);
        var (old, sums) = (site.Sums with { Sandwiches = null }, site.Sum(new Random(7).Noise(data.Rows)));

        var model = new PooledModel(formula, [site.Sums, old], StringComparer.Ordinal);
        var test = model.Fit([sums, sums[..old.OutcomeLength()]]).Test("group");

        Assert.Null(old.FindFault(formula));
        Assert.False(model.HasRobustTest);
        Assert.Null(test.Robust);
        Assert.Equal(test.P, test.CautiousP);
    }

    [Fact]
    public void Damaged_robust_fits_are_a_fault()
    {
        var formula = Formula.Parse("group");
        var sums = new SiteDesign(formula, Visits(12, 1, sites: 1), Roles).Sums;
        var sound = sums.Sandwiches.Value[0];
        SandwichSums[] damaged =
            [null, sound with { Df = [0] }, sound with { Terms = [] }, sound with { Root = sound.Root.SetItem(1, [1]) }];

        Assert.All(damaged, each => Assert.NotNull((sums with { Sandwiches = [each] }).FindFault(formula)));
    }

    [Fact]
    public void The_covariance_does_not_give_away_one_who_is_alone_in_a_crossing_of_two_factors()
    {
        // Each level has six subjects or more, but the first subject is the only female patient.
        string Cells(string first, string second, string third, string fourth) =>
            string.Join(' ', [first, .. new[] { second, third, fourth }.SelectMany(cell => Enumerable.Repeat(cell, 6))]);
        var data = Frame($"group: {Cells("p", "p", "c", "c")}", $"sex: {Cells("F", "M", "F", "M")}");
        var site = new SiteDesign(Formula.Parse("group + sex"), data, new SiteColumns());
        var design = Model("group + sex", data).Design.Fixed.Basis;

        int[][] subjects = [.. Enumerable.Range(0, data.Rows).Chunk(1)];
        Assert.Contains(0, ExposedClusters.Find(subjects, [.. design.Axes.Skip(1)]));

        // With their own residuals, four sums of squares would solve for the four cells'.
        var random = new Random(7);
        var known = new Basis();
        var outcomes = Enumerable.Range(0, 12).Select(_ => random.Noise(data.Rows)).ToList();
        var sums = outcomes.ConvertAll(site.Sum);
        outcomes.ForEach(outcome => design.Remove(outcome));
        known.TryAdd([.. outcomes.Select(residuals => Vectors.Dot(residuals, residuals))]);
        Array.ForEach([^3, ^2, ^1], entry => known.TryAdd([.. sums.Select(each => each[entry])]));
        double[] guessed = [.. outcomes.Select(residuals => residuals[0] * residuals[0])];
        known.Remove(guessed);
        Assert.True(Vectors.Norm(guessed) > 0.1, $"The subject's squared residuals are known to {Vectors.Norm(guessed)}");
    }

    private static ModelFit Pool(Formula formula, DataFrame data, double[] outcome)
    {
        var exports = Enumerable.Range(0, data.Rows).GroupBy(data["site"].TextAt, (_, rows) => rows.ToArray()).ToList();
        var sites = exports.ConvertAll(rows => new SiteDesign(formula, data.Select(rows), Roles));
        return new PooledModel(formula, sites.ConvertAll(site => site.Sums), StringComparer.Ordinal)
            .Fit([.. sites.Zip(exports, (site, rows) => site.Sum(Array.ConvertAll(rows, row => outcome[row])))]);
    }
}
