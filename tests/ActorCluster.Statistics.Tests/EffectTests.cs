using MathNet.Numerics.Statistics;

namespace ActorCluster.Statistics.Tests;

public sealed class EffectTests
{
    private static readonly DataFrame Visits = Samples.Visits(30, 4, lost: 0.15);
    private static readonly double[] Outcome = Samples.Outcome(Visits, new Random(5), ("subject", 1), ("half", 1));

    [Theory]
    [InlineData("half")]
    [InlineData("half * group + age + (1|subject)")]
    [InlineData("half * center(age) + log(motion) + (1|site/subject)")]
    public void A_term_has_an_effect_if_it_has_one_degree_of_freedom_and_its_square_is_F(string formula) =>
        Assert.All(Samples.Model(formula, Visits).Fit(Outcome).Tests(), test =>
        {
            Assert.Equal(test.Df1 == 1, test.Effect is not null);
            Samples.Close(test.F, Math.Pow(test.Effect?.T ?? Math.Sqrt(test.F), 2), 1e-9, test.Term);
        });

    [Theory]
    [InlineData("h000", 1)]
    [InlineData("h001", -1)]
    public void A_factors_effect_is_the_other_marginal_mean_less_that_of_the_reference(string reference, int sign)
    {
        var references = new Dictionary<string, string> { ["half"] = reference };
        var fit = new LinearModel(Formula.Parse("half * group + (1|subject)"), Visits, references).Fit(Outcome);

        var means = fit.MarginalMeans("half");

        Samples.Close(sign * (means[1].Estimate.Value - means[0].Estimate.Value), fit.Test("half").Effect!.Value, 1e-9);
    }

    [Fact]
    public void An_interactions_effect_is_the_difference_of_differences()
    {
        var data = Samples.Frame("a: x x x x y y y y y", "b: u u v v u u v v v");

        var effect = Samples.Model("a * b", data).Fit([1, 3, 4, 6, 0, 2, 10, 11, 12]).Test("a:b").Effect!;

        Samples.Close((11 - 1) - (5 - 2), effect.Value, 1e-12);
    }

    [Fact]
    public void A_size_counts_the_random_intercepts_and_the_spread_of_a_covariate()
    {
        var fit = Samples.Model("half + age + (time|subject)", Visits).Fit(Outcome);
        double total = double.Hypot(fit.ResidualSd, fit.Variances[0].Sd);

        var (half, age) = (fit.Test("half").Effect!, fit.Test("age").Effect!);

        Samples.Close(half.Value / total, half.D, 1e-12);
        Samples.Close(age.Value * Visits["age"].ToNumbers().StandardDeviation() / total, age.D, 1e-12);
        Samples.Close(half.D, Assert.Single(fit.Contrasts("half")).Estimate.D, 1e-9);
        Samples.Close(age.D, fit.Coefficients()[2].Estimate.D, 1e-9);
        Assert.Equal(double.NaN, fit.Coefficients()[0].Estimate.D);
    }

    [Fact]
    public void Holm_steps_down_and_never_falls() => Assert.Equal(
        [0.04, 0.09, double.NaN, 0.09, 0.9], FamilyWise.Holm([0.01, 0.04, double.NaN, 0.03, 0.9]).Select(p => Math.Round(p, 12)));

    [Fact]
    public void Contrasts_are_corrected_within_their_term()
    {
        double[] rising = [.. Outcome.Zip(Visits["time"].ToNumbers(), (value, time) => value + time)];
        var contrasts = Samples.Model("condition + (1|subject)", Visits).Fit(rising).Contrasts("condition");

        var least = contrasts.MinBy(contrast => contrast.Estimate.Cautious.P)!;

        Samples.Close(6 * least.Estimate.Cautious.P, least.HolmP, 1e-12);
    }

    [Theory]
    [InlineData("log(x)", "--where \"x>0\"")]
    [InlineData("poly(x, 3)", "'x' has 3")]
    [InlineData("log(word)", "must hold numbers")]
    public void A_transform_that_the_values_do_not_allow_is_refused(string formula, string said)
    {
        var data = Samples.Frame("x: 0 1 2 0 1 2", "word: a b a b a b");

        Assert.Contains(said, Assert.Throws<ModelException>(() => Samples.Model(formula, data)).Message);
    }
}
