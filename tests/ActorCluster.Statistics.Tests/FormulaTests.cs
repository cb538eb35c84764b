namespace ActorCluster.Statistics.Tests;

public sealed class FormulaTests
{
    [Theory]
    [InlineData("a + b", "a b", "")]
    [InlineData("~ 1 + a*b", "a b a:b", "")]
    [InlineData("b:a + a + b + a:b", "a b b:a", "")]
    [InlineData("a*b*c", "a b c a:b a:c b:c a:b:c", "")]
    [InlineData("(a + b):c", "a:c b:c", "")]
    [InlineData("a/b", "a a:b", "")]
    [InlineData("factor(dose) * center( `mean fd` )", "dose mean fd dose:mean fd", "")]
    [InlineData("x + log(x) + poly( y , degree = 2 )", "x log(x) poly(y,2)", "")]
    [InlineData("a * center(log(x)) + poly(log(y), 3)", "a log(x) poly(log(y),3) a:log(x)", "")]
    [InlineData("größe + `1`", "größe 1", "")]
    [InlineData("(1|s) + a + (1|s)", "a", "(1|s)")]
    [InlineData("a + (1|site/s/run)", "a", "(1|site) (1|site:s) (1|site:s:run)")]
    [InlineData("a + (x|s) + (0 + z|site:s)", "a", "(1 + x|s) (z|site:s)")]
    [InlineData("a + (x||s)", "a", "(1|s) (x|s)")]
    public void Terms_expand_as_in_R(string text, string terms, string random)
    {
        var formula = Formula.Parse(text);

        Assert.Equal(terms, string.Join(' ', formula.Terms));
        Assert.Equal(random, string.Join(' ', formula.Random.Select(term => term.Name)));
    }

    [Theory]
    [InlineData("", "name was expected")]
    [InlineData("y ~ a", "--outcome")]
    [InlineData("a +", "character 4")]
    [InlineData("a + 1|s", "brackets")]
    [InlineData("a + (1|s", "closing bracket")]
    [InlineData("mean-fd", "backquotes")]
    [InlineData("mean fd", "backquotes")]
    [InlineData("`a", "closing backquote")]
    [InlineData("sqrt(a)", "sqrt() is not known")]
    [InlineData("poly(a, 0)", "degree from 1 to 8")]
    [InlineData("poly(a, 2, raw=TRUE)", "closing bracket")]
    [InlineData("log(a) + center(log(a))", "two forms")]
    [InlineData("a^2", "powers")]
    [InlineData("0 + a", "intercept")]
    [InlineData("(1|s)", "no fixed term")]
    [InlineData("a * (1|s)", "add a random term with +")]
    [InlineData("a + (1|1)", "only columns")]
    [InlineData("a + (0|s)", "no effect")]
    [InlineData("age + g:center(age)", "two forms")]
    [InlineData("a*b*c*d*e*f*g*h*i*j*k*l*m*n*o*p*q*r*s*t*u*v*w*x*y*z", "limit")]
    public void A_formula_that_cannot_be_read_says_what_to_do(string text, string said) =>
        Assert.Contains(said, Assert.Throws<ModelException>(() => Formula.Parse(text)).Message);

    [Fact]
    public void Deep_brackets_do_not_exhaust_the_stack() =>
        Assert.Throws<ModelException>(() => Formula.Parse(new string('(', 100_000)));

    [Theory]
    [InlineData(null, "motion")]
    [InlineData("center(age)", "age")]
    [InlineData("age : group", "group:age")]
    [InlineData("poly(iq, 2)", "poly(iq,2)")]
    [InlineData("iq", "poly(iq,2)")]
    [InlineData("log( motion )", "log(motion)")]
    public void A_term_is_found_however_it_is_spelt(string? term, string name) =>
        Assert.Equal(
            name, Formula.Parse("(1|s) + motion + group * center(age) + poly(iq,2) + log(motion)").FindTerm(term));

    [Fact]
    public void An_unknown_term_names_the_nearest() =>
        Assert.Contains(
            "nearest is 'group'", Assert.Throws<ModelException>(() => Formula.Parse("age + group").FindTerm("grup")).Message);

    [Fact]
    public void Within_one_site_the_terms_of_site_go()
    {
        var formula = Formula.Parse("group * site + age + (1|site/subject)").Within("site");

        Assert.Equal("group age", string.Join(' ', formula.Terms));
        Assert.Equal("(1|site:subject)", Assert.Single(formula.Random).Name);
    }
}
