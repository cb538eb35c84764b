namespace ActorCluster.Reports;

/// <summary>The answer of a folder that holds only estimates: one site's, or several pooled.</summary>
internal static class SummaryAnswer
{
    private const double Alpha = 0.05;

    public static void Write(ReportPage page, SharedModel model)
    {
        if (model.Pooled.IsEmpty)
        {
            page.Paragraph(
                $"These are one site's estimates for {model.Term}. Pool them with other sites' by costint merge.", "finding");
            page.Table(
                $"Estimates under the model {model.Formula}.",
                ["outcome", "level", "from", "n", "estimate", "se"],
                model.Estimates.Select(string[] (row) =>
                    [
                        OutcomeNames.Name(row.Outcome),
                        row.Level,
                        row.Reference,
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
                : effects.Exists(effect => effect.Pooled.P < Alpha) ? $"{what} differs with {model.Term}."
                : $"No difference in {what.ToLowerInvariant()} was found for {model.Term}.";
        }

        page.Paragraph(
            Wording.Sentences(
                Verdict("Strength", isIntegral: false),
                Verdict("Topology", isIntegral: true),
                $"That is at p < 0.05, not corrected for the {Wording.Count(model.Pooled.Length, "pooled estimate")}.",
                model.Pooled.Any(effect => effect.Pooled.P >= Alpha) ? Wording.NoProof : null),
            "finding");
        page.Table($"Each site fitted {model.Formula}. {FigureSections.PooledCaption}", ComparisonText.Pooled(model.Pooled));
    }
}
