using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

/// <summary>The matrix product, held to fitting each permuted outcome on its own.</summary>
public sealed class PermutationBatchTests
{
    private const int Regions = 7;
    private static readonly OutcomeFamily Edges = OutcomeFamily.OfEdges(Regions, 1.5);

    [Theory]
    [InlineData("half + age + motion", 0.1, 1e-5)]
    [InlineData("group * half + poly(age, 2) + site", 0.1, 1e-5)]
    [InlineData("group:half + group + half + motion", 0.1, 1e-5)]
    [InlineData("half + age + (1|subject)", 0, 1e-4)]
    [InlineData("condition + (1|site/subject)", 0, 1e-4)]
    [InlineData("time + (time||subject)", 0, 0.05)]
    [InlineData("half + age + motion + (1|subject)", 0.1, 0.02)]
    [InlineData("age + condition + (1|site/subject)", 0.1, 0.05)]
    [InlineData("age + (time|subject)", 0.1, 1e-3)]
    public void T_values_are_those_of_a_fit_to_the_permuted_residuals(string formula, double lost, double tolerance) =>
        AssertRefitsAgree(formula, lost, tolerance, whichNull: 0);

    [Theory]
    [InlineData("half + age + motion", 0.1, 1e-5)]
    [InlineData("group * half + poly(age, 2) + site", 0.3, 1e-5)]
    [InlineData("group * half + poly(age, 2) + site", 0.1, 0.02)]
    [InlineData("half + age + (1|subject)", 0, 0.02)]
    [InlineData("time + (time||subject)", 0, 0.05)]
    [InlineData("condition + (1|site/subject)", 0, 0.02)]
    public void T_values_are_those_of_a_fit_to_the_flipped_residuals(string formula, double lost, double tolerance) =>
        AssertRefitsAgree(formula, lost, tolerance, whichNull: 1);

    /// <summary>A product holds the sites' means. A new fit moves them by chance, and t by about √(sites / clusters).</summary>
    [Theory]
    [InlineData("age + condition + (1|site/subject)", 90)]
    [InlineData("age + condition + site + (1|subject)", 90)]
    [InlineData("motion + age + (1|site)", 320)]
    public void Flips_within_sites_differ_from_new_fits_by_chance_and_have_their_spread(string formula, int clusters)
    {
        var pairs = TValuesAndRefits(formula, lost: 0.1, whichNull: 1).ToList();

        double Spread(Func<(double Refit, double T), double> of) => Math.Sqrt(pairs.Average(pair => of(pair) * of(pair)));
        Assert.InRange(Spread(pair => pair.T - pair.Refit), 0, Math.Sqrt(4.0 / clusters));
        Close(Spread(pair => pair.Refit), Spread(pair => pair.T), 0.05);
    }

    private static void AssertRefitsAgree(string formula, double lost, double tolerance, int whichNull) => Assert.All(
        TValuesAndRefits(formula, lost, whichNull),
        pair => Assert.Equal(pair.Refit, pair.T, tolerance * Math.Max(1, Math.Abs(pair.Refit))));

    private static IEnumerable<(double Refit, double T)> TValuesAndRefits(string formula, double lost, int whichNull)
    {
        var data = Visits(90, 4, lost: lost);
        var model = new LinearModel(Formula.Parse(formula), data) { Roles = new(Site: "site") };
        string term = model.Formula.FindTerm(null);
        var test = new PermutationTest(model, term, []);
        var outcomes = Outcomes(data);
        var hypothesis = model.Design.Hypotheses[model.Design.IndexOf(term)];

        var batch = new PermutationBatch(test, whichNull, Edges, seed: 3, first: 5, count: 4);
        batch.Add(test.Prepare(outcomes, refit: false), default);

        foreach (var (place, values) in outcomes)
        {
            var residuals = RemlSolution.Find(model.Design.Working, [.. values])!.Residuals(values, hypothesis);
            foreach (var (index, tValues) in batch.TValues.Index())
            {
                var arranged = test.Arrange(whichNull, 3, 5 + index).Apply(residuals, test.Nulls[whichNull].Untouched(residuals));
                var again = model.Fit(arranged).WithoutRobustTest().Test(term);
                yield return (again.Effect?.T ?? Math.Sqrt(again.F), tValues[place]);
            }
        }
    }

    [Theory]
    [InlineData("half + site + age", "site", 2)]
    [InlineData("half + site + age", "subject", 1)]
    [InlineData("age + site + condition + (1|subject)", "site", 1)]
    [InlineData("half + age + motion + (1|site)", "site", 3)]
    public void Axes_that_no_arrangement_changes_cost_nothing(string formula, string block, int moving)
    {
        var model = Model(formula, Visits(24, 4));

        Assert.Equal(moving, new PermutationTest(model, model.Formula.FindTerm(null), [block]).Layout.Nulls[0].Moving);
    }

    [Theory]
    [InlineData("half + age + motion")]
    [InlineData("group + motion + (1|subject)")]
    public void No_width_of_register_and_no_cut_changes_a_bit(string formula)
    {
        var data = Visits(70, 4, lost: 0.1);
        var model = Model(formula, data);
        var test = new PermutationTest(model, model.Formula.FindTerm(null), []);
        var outcomes = Outcomes(data);
        var family = Edges with { CountsEach = true };
        OutcomeBlock[] whole = [test.Prepare(outcomes, refit: false)];
        var small = outcomes.Chunk(5).Select(chunk => test.Prepare(chunk, refit: false)).ToList();

        var expected = test.Draw(family, whole, 1, 0, 20, default);

        Same(expected, NullDraws.Join([test.Draw(family, small, 1, 0, 7, default), test.Draw(family, small, 1, 7, 13, default)]));
        foreach (int bits in (int[])[128, 256, 512])
        {
            var batch = new PermutationBatch(test, whichNull: 1, family, 1, 0, 20) { Bits = bits };
            batch.Add(whole[0], default);
            Same(expected.Flipped, batch.Finish(new ComponentTree(Regions), default));
        }
    }

    [Theory]
    [InlineData("group / half + log(motion) + (1|site/subject)")]
    [InlineData("factor(time) + group + center(age)")]
    public void A_test_made_from_its_bytes_draws_the_same_and_holds_no_name(string formula)
    {
        var data = Visits(24, 4, lost: 0.1);
        data = data.With("age", data["age"].ToNumbers().Select((age, row) => row == 3 ? double.NaN : age));
        var model = new LinearModel(Formula.Parse(formula), data, new Dictionary<string, string> { ["group"] = "g001" })
        {
            Roles = new("subject", "site"),
        };
        var test = new PermutationTest(model, model.Formula.FindTerm(null), ["site"]);
        var block = test.Prepare(Outcomes(data), refit: false);

        var copy = PermutationTest.FromBytes(test.ToBytes());

        Same(test.Draw(Edges, [block], 1, 0, 9, default), copy.Draw(Edges, [copy.Open(block.Bytes.ToArray())], 1, 0, 9, default));
        Assert.Equal(-1, test.ToBytes().AsSpan().IndexOf("s001"u8));
        Assert.Throws<InvalidDataException>(() => PermutationTest.FromBytes(test.ToBytes()[..^9]));
        Assert.Throws<InvalidDataException>(() => copy.Open(block.Bytes[..^8].ToArray()));
    }

    [Fact]
    public void An_arrangement_that_fits_exactly_is_the_highest_and_still_a_number()
    {
        var test = new PermutationTest(Model("group", Frame("group: a a b b")), "group", []);
        var family = OutcomeFamily.OfEdges(2, 3.1);

        var draws = test.Draw(family, [test.Prepare([(0, [0, 1, 0, 1])], refit: false)], 1, 0, 30, default);

        Assert.InRange(draws.Maxima.Max(), 1e3, double.MaxValue);
        Assert.All(draws.Scores, score => Assert.True(double.IsFinite(score)));
    }

    private static List<(int Place, double[] Values)> Outcomes(DataFrame data)
    {
        var random = new Random(2);
        return [.. Enumerable.Range(1, Edges.Size - 1)
            .Select(place => (place, Outcome(data, random, ("subject", 2), ("site", 1), ("half", 0.2), ("time|subject", 0.5))))];
    }

    private static void Same(NullDraws expected, NullDraws actual)
    {
        Assert.Equal<double>(expected.Maxima, actual.Maxima);
        Assert.Equal<int>(expected.Extents, actual.Extents);
        Assert.Equal<double>(expected.Scores, actual.Scores);
        Assert.Equal<int>(expected.Reached, actual.Reached);
        if (expected.Flipped is not null)
        {
            Same(expected.Flipped, actual.Flipped);
        }
    }
}
