using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>
/// How much an outcome changes with the term of interest: between the two levels furthest apart, or along a slope.
/// </summary>
/// <param name="Outcome">What changes.</param>
/// <param name="From">The lower level in sort order. Null for a slope.</param>
/// <param name="To">The other level, or a slope's own level, which is empty but in an interaction.</param>
/// <param name="Change">From the one to the other.</param>
internal sealed record EffectSize(OutcomeKey Outcome, string? From, string To, Estimate Change)
{
    public string Value => Wording.Rounded(Change.Value, Change.Se);

    public string Interval => Wording.Interval(Change.Value - Change.Margin, Change.Value + Change.Margin, Change.Se);

    public static List<EffectSize> Of(ComparisonResult result)
    {
        if (result.Means.IsEmpty)
        {
            return [.. result.Coefficients.Where(row => row.Term == result.Term)
                .Select(row => new EffectSize(row.Outcome, null, row.Level, row.Estimate))];
        }

        return
        [
            .. from row in result.Contrasts
               where row.Term == result.Term
               group row.Contrast by row.Outcome into pairs
               let widest = pairs.MaxBy(pair => Math.Abs(pair.Estimate.Value))!
               select new EffectSize(pairs.Key, widest.LevelA, widest.LevelB, widest.Estimate),
        ];
    }
}
