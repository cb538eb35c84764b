using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

public sealed class PermutationTests
{
    private static readonly ParallelOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    [Theory]
    [InlineData("group + age", "rows within site", "row")]
    [InlineData("condition + age + (1|subject)", "rows within subject", "subject")]
    [InlineData("group + condition + (1|site/subject)", "each site:subject whole within site", "site:subject")]
    [InlineData("motion + (1|subject)", "each subject whole within site, rows within subject", "subject")]
    [InlineData("time + (time|subject)", "rows within subject", "subject")]
    [InlineData("time + (time|site) + (1|subject)", "rows within subject", "site")]
    [InlineData("group + (1|subject) + (1|subject:half) + (1|subject:parity)", "each subject whole within site", "subject")]
    [InlineData("field + (1|site) + (1|subject)", "each site whole", "site")]
    [InlineData("field + (1|subject)", "each subject whole", "subject")]
    public void The_term_decides_what_moves(string formula, string moved, string flipped)
    {
        var data = Visits(24, 4);
        data = data.With("field", Enumerable.Range(0, data.Rows).Select(row => row / 4 % 2.0))
            .With("parity", Enumerable.Range(0, data.Rows).Select(row => row % 2.0));
        var model = new LinearModel(Formula.Parse(formula), data) { Roles = new(Site: "site") };

        var test = new PermutationTest(model, model.Formula.FindTerm(null), []);

        Assert.Equal($"moving {moved}, and flipping the sign of each {flipped}", test.Scheme);
    }

    [Theory]
    [InlineData("age + (1|subject)")]
    [InlineData("age + (1|family)")]
    public void An_effect_between_clusters_is_found_though_the_term_also_varies_within_them(string formula)
    {
        var random = new Random(3);
        double[] starts = random.Noise(30), ids = [.. Enumerable.Range(0, 60).Select(row => (double)(row / 2))];
        double[] ages = [.. ids.Select((id, row) => (15 * starts[(int)id]) + (row % 2))];
        var data = Frame([DataColumn.FromNumbers("age", ages)]).With("subject", ids).With("family", ids);
        double[] outcome = [.. Outcome(data, random, ("subject", 1)).Zip(ages, (noise, age) => noise + (0.2 * age))];

        var test = new PermutationTest(Model(formula, data), "age", []);

        Assert.Equal(0.01, test.Run([outcome], 99, 1, OneThread)[0].FamilyP);
    }

    [Fact]
    public void An_effect_is_found_only_where_it_is_and_whatever_the_threads()
    {
        var data = Visits(16, 3);
        var model = Model("condition + (1|subject)", data);
        var test = new PermutationTest(model, "condition", []);
        var random = new Random(1);
        double[][] outcomes =
        [
            Outcome(data, random, ("subject", 1)), Outcome(data, random, ("subject", 1), ("condition", 3)),
            [.. Enumerable.Repeat(0.5, data.Rows)], [double.NaN, .. random.Noise(data.Rows - 1)],
        ];

        var results = test.Run(outcomes, 999, 7, OneThread);

        Assert.Equal(results, test.Run(outcomes, 999, 7, new ParallelOptions { MaxDegreeOfParallelism = 5 }));
        Assert.NotEqual(results, test.Run(outcomes, 999, 8, OneThread));
        Assert.Equal(results.Take(2), test.Run(outcomes[..2], 999, 7, OneThread));
        Assert.Equal([null, null], results.Skip(2));
        Assert.Equal(0.001, results[1].FamilyP);
        var parametric = model.Fit(outcomes[0]).Test("condition");
        Close(parametric.F, results[0].F, 1e-14);
        Assert.InRange(results[0].P, parametric.P - 0.06, parametric.P + 0.06);
        Assert.True(results[0].FamilyP > results[0].P);
    }

    [Fact]
    public void Arrangements_that_tie_with_the_observed_one_count()
    {
        var test = new PermutationTest(Model("group", Frame("group: a a a b b b")), "group", []);

        // Two of the twenty splits are as extreme as this one.
        Assert.InRange(test.Run([[1, 2, 4, 10, 11, 13]], 4000, 1, OneThread)[0].P, 0.085, 0.115);
        Assert.InRange(test.Run([[1, 2, 4, 1e5, 1e5 + 1, 1e5 + 3]], 4000, 1, OneThread)[0].P, 0.085, 0.115);
        Assert.Equal(20, test.Arrangements);
    }

    [Fact]
    public void Subjects_move_whole_within_their_site_and_keep_their_conditions()
    {
        var data = Visits(40, 3, lost: 0.2);
        var model = Model("group + condition + (1|subject)", data);
        var design = model.Design;

        int[] sources = new PermutationTest(model, "group", ["site"]).Arrange(whichNull: 0, seed: 1, number: 0).Sources;

        string Cell(string column, int row) => data[column].TextAt(row);
        Assert.Equal(design.Rows, sources.Order());
        Assert.All(design.Rows, row => Assert.Equal(Cell("site", row), Cell("site", sources[row])));
        Assert.Contains(design.Rows, row => Cell("group", row) != Cell("group", sources[row]));
        foreach (var subject in design.Rows.GroupBy(row => Cell("subject", row)))
        {
            Assert.Single(subject.DistinctBy(row => Cell("subject", sources[row])));
            Assert.True(subject.Count() < 3 || subject.All(row => Cell("condition", row) == Cell("condition", sources[row])));
        }
    }

    [Fact]
    public void Sites_of_unequal_sizes_cannot_trade_places_and_are_only_flipped()
    {
        var model = Model("scanner + (1|site)", Frame("scanner: a a b b b a a a a", "site: 1 1 2 2 2 3 3 3 3"));

        var test = new PermutationTest(model, "scanner", []);

        Assert.Equal(("flipping the sign of each site", 4), (test.Scheme, test.Arrangements));
    }
}
