namespace ActorCluster.Analysis;

/// <summary>What may mislead in the outcomes, once they are known.</summary>
internal static class OutcomeDoubts
{
    private const double LargestErrorShare = 0.2;
    private const double NoticeableTies = 0.01;
    private const double LargeTies = 0.1;

    public static IEnumerable<Remark> Of(Sample sample, ILookup<(PlaceKind, Variant), Outcome> table)
    {
        var plain = table[(PlaceKind.Whole, Variant.Plain)].ToDictionary(outcome => outcome.Key);
        ImmutableArray<SampledOutcome> noisy =
        [
            .. from errors in table[(PlaceKind.Whole, Variant.MonteCarloError)]
               where plain.ContainsKey(errors.Key)
               let se = sample.Total(errors).RootMeanSquare
               let sd = sample.Total(plain[errors.Key]).Sd
               where sd > 0 && se > LargestErrorShare * sd
               select new SampledOutcome(errors.Key, se, sd),
        ];
        var qualities = table[(PlaceKind.Whole, Variant.Quality)].ToLookup(outcome => outcome.Key.Name);
        Remark?[] doubts =
        [
            noisy.IsEmpty ? null : new LargeMonteCarloError(noisy),
            .. qualities[OutcomeKey.TiedShare].Select(shares => Ties(sample, shares)),
            .. qualities[OutcomeKey.ConnectedCost].SelectMany(costs => Pieces(sample.Total(costs), plain.Keys)),
        ];
        return doubts.OfType<Remark>();
    }

    // Sums know no maximum, so two standard deviations stand for it.
    private static IEnumerable<PathsInPieces> Pieces(Totals connectedCost, IEnumerable<OutcomeKey> outcomes) =>
        from outcome in outcomes
        where outcome is { IsIntegral: true, Name: "path-length" or "normalized-path-length" or "small-worldness" }
        where connectedCost.Mean + (2 * connectedCost.Sd) > (double)outcome.Domain!.Costs.Low
        select new PathsInPieces(outcome, connectedCost.Mean);

    private static TiesDiffer? Ties(Sample sample, Outcome shares)
    {
        var totals = sample.Total(shares);
        double[] means = [.. totals.Levels.Select(level => level.Sum / level.Rows)];

        // A number has no levels, so four standard deviations stand for the range.
        double range = means.Length > 0 ? means.Max() - means.Min() : 4 * totals.Sd;
        bool IsSystematic() => sample.Fit(shares).Fit is not { } fit || fit.Test(sample.Term).P < 0.05;
        bool differ = (means.Length > 0 && range > LargeTies) || (range > NoticeableTies && IsSystematic());
        return differ ? new TiesDiffer(sample.Term, [.. means]) : null;
    }
}
