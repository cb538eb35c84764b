using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>A model's estimates at one site, under the same rules as its sums.</summary>
/// <param name="Withheld">The outcomes that stay home.</param>
public sealed record SiteEstimates(
    ImmutableArray<SiteEstimate> Estimates, ImmutableArray<OutcomeKey> Withheld, ImmutableArray<Remark> Remarks)
{
    /// <summary>The model as the rules see it. Of its random terms, an estimate shows only how many rows a subject has.</summary>
    public static Formula Visible(Formula formula, SiteRows rows)
    {
        var subjects = formula.Random.Where(term => term.Grouping.Columns.Contains(rows.Columns.Subject)).Take(1);
        return new Formula($"{formula}", formula.Fixed, subjects.Select(term => term with { Effects = [Term.Intercept] }));
    }

    /// <exception cref="ModelException">No outcome is left.</exception>
    public static SiteEstimates Of(StudyModel model, Clearance cleared, Outcomes outcomes)
    {
        var rows = cleared.Rows;
        var staysHome = outcomes.All.Where(outcome => outcome.Place.Kind == PlaceKind.Whole)
            .ToLookup(outcome => cleared.Rules.Withholds(rows.Pick(outcome.Values), rows.Data, rows.Columns));
        var (estimates, remarks) = Comparison.Estimates(model, outcomes with { All = staysHome[false] });
        if (estimates.IsEmpty)
        {
            var reasons = remarks.OfType<OutcomeSkipped>().Select(skipped => skipped.Reason).Distinct();
            throw new ModelException($"The model fits no outcome that may leave. {string.Join(' ', reasons)}");
        }

        var withheld = staysHome[true].Where(outcome => outcome.Variant == Variant.Plain).Select(outcome => outcome.Key);
        return new SiteEstimates(estimates, [.. withheld], remarks);
    }
}
