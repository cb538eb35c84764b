namespace ActorCluster.Reports;

/// <summary>The answer of a folder that holds only estimates: one site's, or several pooled.</summary>
internal static class SummaryAnswer
{
    public static void Write(ReportPage page, SharedModel model, PrintedNames names)
    {
        string term = names.Term(model.Term);
        if (model.Pooled.IsEmpty)
        {
            page.Paragraph(
                $"These are one site's estimates for {term}. Pool them with other sites' by costint merge.", "finding");
            page.Table(
                $"Estimates under the model {model.Formula}.",
                ["outcome", "effect", "n", "estimate", "se"],
                model.Estimates.Select(string[] (row) =>
                    [
                        OutcomeNames.Name(row.Outcome),
                        TermWords.Of(row.Term, row.Reference, names).Meaning(row.Level),
                        $"{row.N:N0}",
                        Wording.Rounded(row.Estimate, row.Se),
                        Wording.Rounded(row.Se, row.Se),
                    ]));
            return;
        }

        string Verdict(string what, bool isIntegral)
        {
            var effects = model.Pooled.Where(effect => (effect.Outcome.Domain is not null) == isIntegral).ToList();
            return effects.Count == 0 ? $"{what} was not tested."
                : effects.Exists(effect => effect.Pooled.P < Rate.Usual) ? $"{what} differs with {term}."
                : $"No difference in {what.ToLowerInvariant()} was found for {term}.";
        }

        page.Paragraph(
            Wording.Sentences(
                Verdict("Strength", isIntegral: false),
                Verdict("Topology", isIntegral: true),
                $"That is at p < 0.05, not corrected for the {Wording.Count(model.Pooled.Length, "pooled estimate")}.",
                model.Pooled.Any(effect => effect.Pooled.P >= Rate.Usual) ? Wording.NoProof : null),
            "finding");
        TermWords Words(PooledEffect effect) => TermWords.Of(effect.Term, effect.Reference, names);
        var leading = model.Pooled.GroupBy(effect => effect.Outcome.Domain is not null).OrderBy(kind => kind.Key)
            .Select(kind => kind.MinBy(effect => effect.Pooled.P)!);
        page.Paragraphs(leading.Select(effect => Size(effect, Words(effect))), "finding");
        page.Table(
            $"Each site fitted {model.Formula}. {FigureSections.PooledCaption}", TestGrids.Pooled(model.Pooled, Words, names));
    }

    private static string Size(PooledEffect effect, TermWords words)
    {
        var (value, se) = (effect.Pooled.Estimate, effect.Pooled.Se);
        double margin = TestGrids.Margin(se);
        string name = OutcomeNames.Name(effect.Outcome);
        string size = $"{words.Direction(effect.Level, null, value)}, by {Wording.Rounded(Math.Abs(value), se)} (95% confidence "
            + $"interval {Wording.Interval(value - margin, value + margin, se)}; {Wording.Equation("p", effect.Pooled.P)})";
        return effect.Pooled.P < Rate.Usual ? $"{name} {size}."
            : $"{name} was not found to differ. At face value it {size}. The data still allow a difference as large as "
                + $"{Wording.Rounded(Math.Abs(value) + margin, se)}.";
    }
}
