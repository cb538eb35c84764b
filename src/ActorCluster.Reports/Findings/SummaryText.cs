using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>The finding of sites that shared only their estimates. Those carry no test at equal noise or strength.</summary>
public static class SummaryText
{
    public static Finding Of(ImmutableArray<PooledEffect> pooled, PrintedNames names)
    {
        string term = names.Term(pooled[0].Term);
        var outcomes = Claim.Clearest(pooled).Values.OrderBy(each => !each.Effect.Outcome.IsIntegral).ToList();
        var (topology, strength) = (outcomes.FindAll(each => each.Effect.Outcome.IsIntegral), outcomes.FindAll(IsStrength));
        static bool IsStrength((PooledEffect Effect, double Q) each) => each.Effect.Outcome.Name == OutcomeKey.WeightedCost;
        static bool IsFound((PooledEffect Effect, double Q) each) => each.Q < Rate.Usual;
        string Says(List<(PooledEffect, double)> some, string subject, Verdict ifFound) => FindingText.Capital(some.Count == 0
            ? $"{subject} was not tested."
            : FindingText.Says(some.Exists(IsFound) ? ifFound : Verdict.None, subject, term, isIntegral: false) + ".");
        string Size((PooledEffect Effect, double Q) each) =>
            EffectText.OfPooled(OutcomeNames.Name(each.Effect.Outcome, names), WordsOf(each.Effect, names), each.Effect, each.Q);

        var primary = outcomes[0];
        string?[] lines =
        [
            Sentences(Says(topology, "topology", Verdict.Unchecked), Says(strength, "strength", Verdict.Differs)),
            Size(primary),
            .. outcomes.Skip(1).Where(IsFound).Take(2).Select(Size),
            PlaceText.SitesThatMatter(primary.Effect, names, "site"),
            !topology.Exists(IsFound) ? NoProof
                : "Estimates cannot be checked at equal noise or strength. To settle it, have the sites export --sums.",
        ];
        var verdict = !IsFound(primary) ? Verdict.None : primary.Effect.Outcome.IsIntegral ? Verdict.Unchecked : Verdict.Differs;
        return new Finding([.. lines.OfType<string>().Where(line => line.Length > 0)], OptionNames.Of(verdict))
        {
            Outcome = OutcomeNames.InSentence(primary.Effect.Outcome, names),
        };
    }

    internal static TermWords WordsOf(PooledEffect effect, PrintedNames names) =>
        TermWords.Of(effect.Term, effect.Reference, names);
}
