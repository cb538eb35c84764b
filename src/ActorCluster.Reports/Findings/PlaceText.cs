using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>Where a difference lies: in which regions and systems, at which costs, and at which sites.</summary>
internal static class PlaceText
{
    private const int MostNamed = 3;

    public static string Of(Findings result, Claim leading) => Sentences(
        Parts(result, result.NodalTests, "region", "regions"),
        Parts(result, result.SystemTests.Where(row => row.Systems!.B is null), "system", "systems"),
        Parts(result, result.SystemTests.Where(row => row.Systems!.B is not null), "pair of systems", "pairs of systems"),
        leading.Pooled is not null && result.NodalTests.Concat(result.SystemTests).Any(Rate.IsFound)
            ? "Those tests ignore the site."
            : null,
        Sites(result, leading));

    /// <summary>For a headline that would otherwise say that topology does not differ. Null if no part of it does.</summary>
    public static string? Headline(Findings result)
    {
        Verdict Strongest(IEnumerable<TestRow> rows) => rows.Where(row => row.Outcome.IsIntegral)
            .Select(row => Claim.VerdictOf(result, row)).DefaultIfEmpty(Verdict.None).MaxBy(Rate.Weight);
        (string Name, Verdict Verdict)[] kinds =
            [("regions", Strongest(result.NodalTests)), ("systems", Strongest(result.SystemTests))];
        var verdict = kinds.Select(kind => kind.Verdict).MaxBy(Rate.Weight);
        string parts = And(kinds.Where(kind => kind.Verdict == verdict).Select(kind => kind.Name));
        return verdict switch
        {
            Verdict.Differs => $"But some {parts} differ.",
            Verdict.Unchecked => $"But some {parts} may differ.",
            _ => null,
        };
    }

    /// <summary>The pooled row of a claim's outcome, whether or not the claim rests on it.</summary>
    public static PooledEffect? PooledOf(Findings result, Claim claim) => claim.Pooled
        ?? result.Pooled.Where(effect => effect.Outcome == claim.Outcome && effect.Sites.Length > 1)
            .MinBy(effect => effect.Pooled.P);

    /// <summary>Whether the model of all rows and the pooled row give different answers.</summary>
    public static bool Contradict(Findings result, TestRow test, PooledEffect effect)
    {
        bool isPooledFound = Claim.Clearest(result.Pooled)[effect.Outcome].Q < Rate.Usual;
        return isPooledFound != test.IsFound() || (isPooledFound && test.Effect?.Estimate * effect.Pooled.Estimate < 0);
    }

    /// <summary>Names the sites that disagree most, or that a pooled difference hangs on.</summary>
    public static string SitesThatMatter(PooledEffect effect, PrintedNames names, string column)
    {
        string At(SiteRow site) => $"{Rounded(site.Estimate, effect.Pooled.Se)} at {names.Level(column, site.Site)}";
        var decisive = Claim.DecisiveSites(effect);
        return Sentences(
            effect.Pooled.QP >= Rate.Usual || effect.Sites.Length < 2 ? null
                : $"The sites disagree (I² = {Number(effect.Pooled.I2, "0")}%), "
                    + $"from {At(effect.Sites.MinBy(site => site.Estimate)!)} "
                    + $"to {At(effect.Sites.MaxBy(site => site.Estimate)!)}.",
            decisive.Count == 0 ? null
                : decisive.Count == effect.Sites.Length ? "The pooled difference is lost if any site is left out."
                : $"The pooled difference is lost without {(decisive.Count > 1 ? "any one of " : "")}"
                    + $"{List(decisive.Select(site => names.Level(column, site)), MostNamed)}.");
    }

    private static string? Sites(Findings result, Claim claim)
    {
        if (PooledOf(result, claim) is not { } effect)
        {
            return null;
        }

        string? other = !Contradict(result, claim.Test, effect) ? null
            : claim.Pooled is not null
                ? $"The model of all rows ignores the site, and gives another answer ({Equation("q", claim.Test.Q)})."
                : $"Pooling the {effect.Sites.Length} sites' own estimates "
                    + (effect.Pooled.P < Rate.Usual ? "gives another answer: " : "does not confirm it: ")
                    + $"{EffectText.OfPooled(TermWords.Of(result), effect)}, {Equation("p", effect.Pooled.P)}.";
        return Sentences(other, SitesThatMatter(effect, result.Names, result.Options.Site ?? "site"));
    }

    /// <summary>The outcome whose parts say most, and of several the first.</summary>
    private static string? Parts(Findings result, IEnumerable<TestRow> tests, string noun, string nouns)
    {
        int Weight(TestRow row) => Claim.VerdictOf(result, row).Weight();
        var outcomes = tests.Where(row => !double.IsNaN(row.Q)).GroupBy(row => row.Outcome).ToList();
        if (outcomes.Count == 0)
        {
            return null;
        }

        var rows = outcomes.OrderBy(each => !each.Key.IsIntegral).MaxBy(each => each.Max(Weight))!;
        var verdict = Claim.VerdictOf(result, rows.MaxBy(Weight)!);
        var found =
            rows.Where(row => Claim.VerdictOf(result, row) == verdict).OrderBy(row => row.Q).ThenBy(row => row.P).ToList();
        string name = OutcomeNames.Short(rows.Key, result);
        string share = $"{found.Count:N0} of {rows.Count():N0} {nouns}";
        string names = List(found.Select(ComparisonText.PartName), MostNamed);
        return verdict switch
        {
            Verdict.Differs => $"{FindingText.Capital(name)} differs in {share}: {names}.",
            Verdict.Unchecked => $"{FindingText.Capital(name)} may differ in {share}: {names}.",
            Verdict.Noise => $"In {share}, a difference in {name} cannot be told from noise.",
            Verdict.Strength => $"In {share}, a difference in {name} does not hold at equal strength.",
            _ => $"No {noun} was found to differ.",
        };
    }
}
