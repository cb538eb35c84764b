using ActorCluster.Statistics;
using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>Whether the effect of the term of interest depends on another term. If so, its average can mislead.</summary>
/// <param name="Text">Null if the model has no such interaction.</param>
/// <param name="Others">The columns that it depends on.</param>
/// <param name="About">The findings with that interaction as their term, if it was found and its means are known.</param>
internal sealed record InteractionText(string? Text, bool IsFound = false, string Others = "", Findings? About = null)
{
    /// <summary>The outcome in which it says most.</summary>
    public Claim? Claim { get; init; }

    public static InteractionText Of(Findings result)
    {
        var formula = Formula.Parse(result.Options.Model);
        var terms = formula.Terms.Contains(result.Term) ? Claim.InteractionsOf(formula, result.Term).ToList() : [];
        var claims = result.Tests.Where(row => terms.Contains(row.Term) && !double.IsNaN(row.Q))
            .OrderBy(row => !row.Outcome.IsIntegral).Select(row => new Claim(row, Claim.VerdictOf(result, row), row.Q)).ToList();
        if (claims.Count == 0)
        {
            return new InteractionText(Text: null);
        }

        string Beside(IEnumerable<string> some) =>
            And(some.SelectMany(formula.ColumnsOf).Except(formula.ColumnsOf(result.Term)).Select(result.Names.Column));
        string term = result.Names.Term(result.Term);
        if (claims.Strongest() is not { IsFound: true } claim)
        {
            string though = claims.Find(each => CaveatText.FailsOnlyRobust(each.Test)) is { } near
                ? $", though only the robust test fails for {CaveatText.BothTests(result, near.Test)}"
                : "";
            return new InteractionText($"No interaction of {term} with {Beside(terms)} was found{though}.");
        }

        string other = claim.Test.Term, outcome = OutcomeNames.Short(claim.Outcome, result);
        var about = result.About(other);
        string depends = claim.Verdict switch
        {
            Verdict.Differs => $"The effect of {term} on {outcome} depends on {Beside([other])}",
            Verdict.Unchecked => $"The effect of {term} on {outcome} may depend on {Beside([other])}, noise not ruled out",
            Verdict.Noise => $"An interaction of {term} with {Beside([other])} in {outcome} cannot be told from noise",
            _ => $"An interaction of {term} with {Beside([other])} in {outcome} does not hold at equal strength",
        };
        var more = claims.Where(each => each.IsFound && each.Test.Term == other && each != claim).ToList();
        string text = Sentences(
            $"{depends} (interaction {Equation("q", claim.Q)}).",
            about is null ? null : EffectText.ByGroup(about, claim.Test, result.Term),
            more.Count == 0 ? null : $"It has q < 0.05 in {Count(more.Count, "other outcome")} too.");
        return new InteractionText(text, IsFound: true, Beside([other]), about) { Claim = claim };
    }
}
