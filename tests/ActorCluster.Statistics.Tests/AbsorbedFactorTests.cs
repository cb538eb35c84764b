using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

/// <summary>A factor of many levels, absorbed, against the same model with an axis for each level.</summary>
public sealed class AbsorbedFactorTests
{
    [Theory]
    [InlineData("subject")]
    [InlineData("condition + motion + subject")]
    [InlineData("subject + half * motion + group:half")]
    [InlineData("condition + family + age + (1|subject)")]
    [InlineData("half + motion + subject + (1|rater)")]
    [InlineData("time + family + (time|subject)")]
    public void Absorbing_changes_no_number(string formula)
    {
        var (model, outcome) = Study(formula);
        var (design, dense) = (model.Design, model.Unabsorbed);
        var solution = RemlSolution.Find(dense.Working, [.. outcome]);
        var robust = new RobustDesign(dense, Clustering.Candidates(model, dense));

        var expected = new ModelFit(dense, solution, outcome, rounded => robust.Fit(outcome, solution, rounded));
        var actual = model.Fit(outcome);

        Assert.True(design.Working.Basis.Count < 10);
        Close(expected.RemlCriterion, actual.RemlCriterion, 1e-8);
        foreach (var (slow, fast) in expected.Tests().Zip(actual.Tests()))
        {
            Assert.Equal((slow.Term, slow.Df1), (fast.Term, fast.Df1));
            Close(slow.F, fast.F, 1e-4, slow.Term);
            Close(slow.Df2, fast.Df2, slow.Df1 > 100 ? 0.02 : 1e-3, slow.Term);
            Close(slow.Robust?.P ?? 0, fast.Robust?.P ?? 0, 1e-3, slow.Term);
        }

        Assert.Equal(Estimates(expected).Select(each => each.Name), Estimates(actual).Select(each => each.Name));
        foreach (var ((name, slow), (_, fast)) in Estimates(expected).Zip(Estimates(actual)))
        {
            Assert.Equal(slow.Value, fast.Value, 1e-4 * slow.Se);
            Close(slow.Se, fast.Se, 1e-4, name);
            Close(slow.Df, fast.Df, 1e-3, name);
        }

        IEnumerable<(string Name, Estimate Estimate)> Estimates(ModelFit fit) =>
        [
            .. fit.Coefficients().Select(each => ($"{each.Term} {each.Level}", each.Estimate)),
            .. fit.MarginalMeans(model.Formula.Terms[0]).Select(each => (each.Level, each.Estimate)),
        ];
    }

    [Theory]
    [InlineData("half + motion + subject", 0, 1e-5)]
    [InlineData("half + motion + subject", 1, 1e-5)]
    [InlineData("half + family + (1|subject)", 0, 0.02)]
    [InlineData("half + family + (1|subject)", 1, 0.02)]
    public void Permutations_give_the_statistics_of_new_fits(string formula, int whichNull, double tolerance)
    {
        var (model, outcome) = Study(formula);
        var test = new PermutationTest(model, "half", []);
        var residuals = RemlSolution.Find(model.Design.Working, [.. outcome]).Residuals(outcome, model.Design.Hypotheses[0]);

        var batch = new PermutationBatch(test, whichNull, new OutcomeFamily(1), seed: 1, first: 0, count: 3);
        batch.Add(test.Prepare([(0, outcome)], refit: false), default);

        foreach (var (number, tValues) in batch.TValues.Index())
        {
            var arranged = test.Arrange(whichNull, 1, number).Apply(residuals, test.Nulls[whichNull].Untouched(residuals));
            Assert.Equal(model.Fit(arranged).WithoutRobustTest().Test("half").Effect.T, tValues[0], tolerance);
        }
    }

    [Theory]
    [InlineData("age + subject", "'age' is aliased with 'subject'")]
    [InlineData("half + subject + (1|site)", "aliased with the fixed terms")]
    public void What_the_factor_takes_up_is_refused(string formula, string says) =>
        Assert.Contains(says, Assert.Throws<ModelException>(() => Study(formula)).Message);

    private static (LinearModel Model, double[] Outcome) Study(string formula)
    {
        var visits = Visits(formula.Contains("family", StringComparison.Ordinal) ? 220 : 110, conditions: 4, lost: 0.1);
        var subjects = Grouping.Of(["subject"], visits, [.. Enumerable.Range(0, visits.Rows)]);
        var data = Frame([.. visits.Columns, DataColumn.FromText("family", subjects.Codes.Select(code => $"f{code / 2}"))]);
        var outcome = Outcome(data, new Random(4), ("subject", 1), ("family", 1), ("rater", 1), ("time|subject", 0.5));
        var roles = new SiteColumns("subject") { Family = "family" };
        return (new LinearModel(Formula.Parse(formula), data) { Roles = roles }, outcome);
    }
}
