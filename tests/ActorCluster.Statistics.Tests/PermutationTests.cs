using Xunit.Abstractions;
using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

public sealed class PermutationTests(ITestOutputHelper output)
{
    private static readonly ParallelOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    /// <summary>Each design has strong effects that a wrong rearrangement would mistake for the term's.</summary>
    [Theory]
    [InlineData("condition + age + (1|subject)", "condition", "subject", "moving rows within subject")]
    [InlineData(
        "group + condition + (1|site/subject)", "group", "subject site condition", "moving each site:subject whole within site")]
    [InlineData("group * half + (1|subject)", "group:half", "subject group half", "moving rows within subject")]
    [InlineData("time + (time|subject)", "time", "subject time|subject", "flipping the sign of each subject")]
    public void With_no_effect_5_percent_of_1000_studies_are_rejected(string formula, string term, string effects, string scheme)
    {
        var data = Visits(12, 4, sites: 2, lost: 0.05);
        var model = Model(formula, data);
        var test = new PermutationTest(model, term, []);
        int byF = 0, byPermutation = 0;

        for (int seed = 0; seed < 1000; seed++)
        {
            var y = Outcome(data, new Random(seed), [.. effects.Split(' ').Select(source => (source, 2.0))]);
            byF += model.Fit(y).Test(term).P <= 0.05 ? 1 : 0;
            byPermutation += test.Run([y], 19, seed, OneThread)[0].FamilyP <= 0.05 ? 1 : 0;
        }

        output.WriteLine($"{formula}: F {byF}, permutations {byPermutation}");
        Assert.Equal(scheme, test.Scheme);
        Assert.InRange(byF, 30, 70);
        Assert.InRange(byPermutation, 30, 70);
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
        Assert.Equal(20, test.Arrangements);
    }

    [Fact]
    public void Subjects_move_whole_within_their_site_and_keep_their_conditions()
    {
        var data = Visits(40, 3, lost: 0.2);
        var design = Model("group + condition + (1|subject)", data).Design;
        var scheme = new Exchangeability(design, design.Fixed.Terms[0], [Grouping.Of(["site"], data, design.Rows)]);

        int[] sources = scheme.Draw(data.Rows, new SplitMix(1, 0)).Sources;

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
    public void A_design_with_nothing_to_exchange_is_refused()
    {
        var model = Model("scanner + (1|site)", Frame("scanner: a a b b b a a a a", "site: 1 1 2 2 2 3 3 3 3"));

        Assert.Contains(
            "cannot be permuted", Assert.Throws<ModelException>(() => new PermutationTest(model, "scanner", [])).Message);
    }
}
