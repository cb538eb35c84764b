using MathNet.Numerics.Distributions;
using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

public sealed class LinearModelTests
{
    [Fact]
    public void The_example_in_the_docs_is_a_paired_t_test()
    {
        DataColumn[] columns =
        [
            DataColumn.FromText("subject", ["a", "a", "b", "b", "c", "c"]),
            DataColumn.FromText("condition", ["rest", "task", "rest", "task", "rest", "task"]),
        ];
        var model = new LinearModel(Formula.Parse("condition + (1|subject)"), new DataFrame(6, columns, StringComparer.Ordinal));
        var test = model.Fit([10, 11, 20, 22, 30, 33]).Test("condition");

        // The differences 1, 2 and 3 have the mean 2 and the squared error 1/3.
        Close(12, test.F, 1e-5);
        Close(2, test.Df2, 1e-5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(1e5)]
    public void A_balanced_design_gives_the_repeated_measures_anova_however_much_subjects_differ(double subjectSd)
    {
        var data = Visits(43, 4);
        var y = Outcome(data, new Random(1), ("subject", subjectSd), ("condition", 0.3));
        double[] within = [.. y.Chunk(4).SelectMany(visits => visits.Select(value => value - visits.Average()))];
        double[] effects =
            [.. Enumerable.Range(0, 4).Select(condition => within.Where((_, row) => row % 4 == condition).Average())];
        double error = within.Select((value, row) => Math.Pow(value - effects[row % 4], 2)).Sum() / 126;
        double f = 43 * effects.Sum(effect => effect * effect) / 3 / error;

        var fit = Model("condition + (1|subject)", data).Fit(y);

        var test = fit.Test("condition");
        Close(f, test.F, 1e-5);
        Assert.Equal(3, test.Df1);
        Close(126, test.Df2, 1e-5);
        Close(1 - FisherSnedecor.CDF(3, 126, f), test.P, 1e-3);
        Close(Math.Sqrt(error), fit.ResidualSd, 1e-5);
        Assert.InRange(Assert.Single(fit.Variances).Sd, 0.7 * subjectSd, 1.3 * subjectSd);
        var contrast = fit.Contrasts("condition")[^1];
        Assert.Equal(("c002", "c003"), (contrast.LevelA, contrast.LevelB));
        Close(effects[3] - effects[2], contrast.Estimate.Value, 1e-6);
        Close(Math.Sqrt(2 * error / 43), contrast.Estimate.Se, 1e-5);
    }

    [Fact]
    public void Without_a_random_term_it_is_least_squares()
    {
        var fit = Model("group", Frame("group: a a a b b b")).Fit([1, 2, 3, 5, 6, 10]);

        var slope = fit.Coefficients()[1];
        Assert.Equal(("group", "b", 4.0), (slope.Term, slope.Level, slope.Estimate.Df));
        Close(5, slope.Estimate.Value, 1e-12);
        Close(Math.Sqrt(4.0 * 2 / 3), slope.Estimate.Se, 1e-12);
        Close(2.776445105 * slope.Estimate.Se, slope.Estimate.Margin, 1e-8);
        Assert.Equal([2, 7], fit.MarginalMeans("group").Select(mean => Math.Round(mean.Estimate.Value, 10)));
    }

    [Fact]
    public void A_variance_of_zero_is_a_singular_result_equal_to_least_squares()
    {
        var data = Frame("group: a a b b a a b b", "site: x x x x y y y y");
        double[] y = [1, 3, 5, 9, 3, 1, 8, 6];

        var (mixed, plain) = (Model("group + (1|site)", data).Fit(y), Model("group", data).Fit(y));

        Assert.True(mixed.IsSingular && mixed.Converged && !plain.IsSingular);
        Close(plain.Test("group").F, mixed.Test("group").F, 1e-9);
        Close(6, mixed.Test("group").Df2, 1e-9);
    }

    [Theory]
    [InlineData("group * condition + age + (1|site/subject)", 3e5, 1.5e6)]
    [InlineData("group * center(age) + time + (time|subject)", 1, 2e9)]
    [InlineData("group * half * age + (1|subject) + (1|rater)", 1e6, 0)]
    [InlineData("group + age + (age|site)", 1e-9, 1e-6)]
    public void Tiny_outcomes_and_huge_covariates_fit_as_well_as_any(string formula, double scale, double shift)
    {
        var data = Visits(36, 4, lost: 0.1);
        var y = Outcome(
            data, new Random(2), ("subject", 1), ("site", 1), ("rater", 0.5), ("time|subject", 0.7), ("age|site", 0.1));
        var extreme = data.With("age", data["age"].ToNumbers().Select(age => (age * scale) + shift));

        var expected = Model(formula, data).Fit(y).Tests();
        var actual = Model(formula, extreme).Fit([.. y.Select(value => 0.66 + (value * 1e-6))]).Tests();

        foreach (var (plain, scaled) in expected.Zip(actual))
        {
            Close(plain.F, scaled.F, 1e-4, plain.Term);
            Close(plain.Df2, scaled.Df2, 1e-4, plain.Term);
        }
    }

    [Fact]
    public void The_order_of_the_rows_changes_nothing()
    {
        const string Text = "group * condition + (1|subject) + (1|rater)";
        var data = Visits(30, 3, lost: 0.15);
        var y = Outcome(data, new Random(3), ("subject", 1), ("rater", 1));
        int[] order = [.. Enumerable.Range(0, data.Rows)];
        new Random(4).Shuffle(order);

        var (sorted, shuffled) =
            (Model(Text, data).Fit(y), Model(Text, data.Select(order)).Fit([.. order.Select(row => y[row])]));

        foreach (var (a, b) in sorted.Coefficients().Zip(shuffled.Coefficients()))
        {
            Assert.Equal((a.Term, a.Level), (b.Term, b.Level));
            Close(a.Estimate.P, b.Estimate.P, 1e-5);
        }
    }

    [Fact]
    public void A_reference_changes_the_coefficients_but_not_the_contrasts()
    {
        var data = Frame("dose: 10 10.0 2 2 100 100");
        var model = new LinearModel(Formula.Parse("factor(dose)"), data, new Dictionary<string, string> { ["dose"] = "10" });

        var fit = model.Fit([4, 6, 0, 2, 8, 10]);

        Assert.Equal([("", 5), ("2", -4), ("100", 4)], fit.Coefficients()
            .Select(each => (each.Level, Math.Round(each.Estimate.Value, 9))));
        Assert.Equal(
            [("2", "10", 4), ("2", "100", 8), ("10", "100", 4)],
            fit.Contrasts("dose").Select(each => (each.LevelA, each.LevelB, Math.Round(each.Estimate.Value, 9))));
    }

    [Fact]
    public void Rows_with_a_missing_covariate_or_outcome_are_left_out()
    {
        var model = Model("x", Frame("x: 1 2 NA 4 5 6 7"));

        var fit = model.Fit([1, 3, 100, 2, double.NaN, 8, 7]);

        Assert.Equal((6, 5), (model.Rows.Length, fit.N));
        Assert.Equal(Model("x", Frame("x: 1 2 4 6 7")).Fit([1, 3, 2, 8, 7]).Test("x"), fit.Test("x"));
    }

    [Fact]
    public void An_empty_cell_costs_a_coefficient_and_the_means_that_need_it()
    {
        var model = Model("a * b", Frame("a: p p p p q q q q r r", "b: u u v v u u v v u u"));

        var fit = model.Fit([1, 2, 3, 5, 2, 4, 9, 8, 0, 1]);

        Assert.Equal(1, fit.Test("a:b").Df1);
        Assert.Equal(["p", "q"], fit.MarginalMeans("a").Select(mean => mean.Level));
        Close(3, Assert.Single(fit.Contrasts("a")).Estimate.Value, 1e-12);
        Assert.Contains("empty cells (r:v)", Assert.Single(model.Warnings()));
    }

    [Theory]
    [InlineData("constant", 0.3, 0.3, 0.30000000000000004, 0.3, 0.3, 0.3)]
    [InlineData("exactly", 1.0, 2.0, 1.0, 2.0, 1.0, 2.0)]
    [InlineData("exactly", 1.0, 2.0, 5.0, 6.0, 3.0, 4.0)]
    [InlineData("only one level", 1.0, double.NaN, 5.0, double.NaN, 3.0, double.NaN)]
    public void An_outcome_that_cannot_be_tested_gives_the_reason(string said, params double[] y)
    {
        Assert.False(Model("c + (1|s)", Frame("c: a b a b a b", "s: 1 1 2 2 3 3")).TryFit(y, out _, out string? reason));
        Assert.Contains(said, reason);
    }

    [Fact]
    public void One_model_serves_many_threads()
    {
        var data = Visits(20, 4, lost: 0.1);
        var model = Model("condition + (1|subject) + (1|rater)", data);
        var outcomes = Enumerable.Range(0, 200).Select(seed => Outcome(data, new Random(seed), ("subject", 1))).ToList();

        var together = outcomes.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(y => model.Fit(y).Test("condition"));

        Assert.Equal(outcomes.Select(y => model.Fit(y).Test("condition")), together);
    }

    [Fact]
    public void Nested_terms_stay_sparse_in_a_large_cohort()
    {
        var data = Visits(10_000, 4, sites: 20);
        var model = Model("condition + group + (1|site/subject)", data);

        var fit = model.Fit(Outcome(data, new Random(5), ("subject", 2), ("site", 1)));

        Assert.Equal((2 * 10_000) + 20, model.Design.Random.Pattern.Entries);
        Close(9_999 * 3, fit.Test("condition").Df2, 1e-4);
        Close(2, fit.Variances[0].Sd, 0.03);
    }

    [Fact]
    public void Small_tail_probabilities_keep_their_digits()
    {
        // With two degrees of freedom above, the tail is (1 + 2F/df)^(-df/2).
        Close(Math.Pow(1 + (2 * 400 / 30_000.0), -15_000), Tails.F(400, 2, 30_000), 1e-8);
        Close(Math.Exp(-200), Tails.ChiSquared(400, 2), 1e-10);
    }
}
