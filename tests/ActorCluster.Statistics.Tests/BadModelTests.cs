using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

public sealed class BadModelTests
{
    private static readonly DataFrame Data = Frame(
        "group: a a a a b b b b", "arm: x x x x y y y y", "sex: M M M M M M M M", "id: 1 2 3 4 5 6 7 8", "pair: 1 1 2 2 3 3 4 4",
        "age: 21 35 28 40 33 25 52 30", "months: 252 420 336 480 396 300 624 360", "iq: 99 104 ? 87 120 111 95 101",
        "fd: 0.1 -9999 0.3 0.2 0.15 0.4 0.22 0.31", "none: NA NA NA NA NA NA NA NA", "huge: 1 2 3 Infinity 5 6 7 8",
        "score: 1 2 ? 1 2 1 2 1", "side: l r l r l r l r");

    [Theory]
    [InlineData("grup", "no column 'grup'. The nearest is 'group'")]
    [InlineData("group + (1|pairs)", "nearest is 'pair'")]
    [InlineData("group + sex", "'sex' has only one level")]
    [InlineData("group + (1|sex)", "'sex' has only one level")]
    [InlineData("group + arm", "'arm' is aliased with 'group'")]
    [InlineData("age + group + months", "'months' is aliased with 'age':")]
    [InlineData("group + factor(pair)", "'pair' is aliased with 'group'")]
    [InlineData("group + (1|arm)", "(1|arm) is aliased with the fixed terms")]
    [InlineData("factor(id)", "Too few rows")]
    [InlineData("group + (1|id)", "Each id has one row")]
    [InlineData("group + (age|pair)", "Use (1|pair)")]
    [InlineData("iq", "'?' makes it a factor")]
    [InlineData("center(iq)", "must hold numbers")]
    [InlineData("huge", "holds 'Infinity'")]
    [InlineData("group + none", "'none' is empty")]
    public void A_model_that_cannot_be_fitted_is_refused_with_its_cause(string formula, string said) =>
        Assert.Contains(said, Assert.Throws<ModelException>(() => Model(formula, Data)).Message);

    [Theory]
    [InlineData("group", "c", "no level 'c'")]
    [InlineData("age", "21", "not a factor of the model")]
    public void A_reference_must_be_a_level_of_a_factor(string column, string level, string said) => Assert.Contains(
        said,
        Assert.Throws<ModelException>(() =>
            new LinearModel(Formula.Parse("group + age"), Data, new Dictionary<string, string> { [column] = level })).Message);

    [Fact]
    public void A_factor_of_very_many_levels_is_refused_before_its_matrix_is_made() =>
        Assert.Contains(
            "limit", Assert.Throws<ModelException>(() => Model("subject * condition * rater", Visits(5000, 4))).Message);

    [Theory]
    [InlineData("pair", "factor(pair)")]
    [InlineData("group/side", "reference level of side")]
    public void What_misleads_is_warned_of(string formula, string said) =>
        Assert.Contains(said, Assert.Single(Model(formula, Data).Warnings()));

    [Theory]
    [InlineData("factor(pair) + age")]
    [InlineData("group * center(age)")]
    [InlineData("group * side + (1|pair)")]
    public void A_sound_model_has_no_warning(string formula) => Assert.Empty(Model(formula, Data).Warnings());
}
