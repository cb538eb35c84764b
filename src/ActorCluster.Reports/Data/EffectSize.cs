using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>One of the differences or slopes that a term's test is about.</summary>
/// <param name="Label">A coefficient's levels, or the level that a pair goes to.</param>
/// <param name="From">The level that a pair comes from: the reference, if that is one of the two.</param>
/// <param name="HolmP">Only a pair among several has one.</param>
internal sealed record EffectSize(OutcomeKey Outcome, string Label, string? From, Estimate Change, double HolmP = double.NaN)
{
    public string Value => Rounded(Change.Value);

    /// <summary>The same by the more cautious of its two tests, whose interval and p are the ones to quote.</summary>
    public Estimate Cautious { get => field ?? Change; init; }

    public string Interval => Wording.Interval(Cautious.Low, Cautious.High, Change.Se);

    /// <summary>For a sentence that gives the direction in words, and the size without a sign.</summary>
    public string IntervalOfSize => Change.Value < 0 ? Wording.Interval(-Cautious.High, -Cautious.Low, Change.Se) : Interval;

    /// <summary>The size of the end of the interval that is further from zero.</summary>
    public double Bound => Math.Abs(Cautious.Value) + Cautious.Margin;

    /// <summary>From the outcome's unit to that of d. NaN in release 1's files.</summary>
    public double ToD => Change.D / Change.Value;

    public string Rounded(double value) => Wording.Rounded(value, Change.Se);

    /// <summary>Every pair of a factor's levels. For any other term, its slopes or its differences of differences.</summary>
    public static List<EffectSize> Of(Findings result, TermWords words, TestRow test)
    {
        var pairs = result.Contrasts.Where(row => words.IsOneFactor && row.Term == test.Term && row.Outcome == test.Outcome)
            .Select(row => row.Contrast).ToList();
        if (pairs.Count > 0)
        {
            var sizes = pairs.ConvertAll(pair => Of(test.Outcome, pair, words.Factors[0].Reference, isAlone: pairs.Count == 1));
            return sizes is [var only] && test.Interval is { } interval ? [only with { Cautious = interval }] : sizes;
        }

        // Beside a larger interaction, the coefficient is at a reference level while the test averages over levels.
        return
        [
            .. from row in result.Coefficients
               where row.Term == test.Term && row.Outcome == test.Outcome
               let change = test.Effect?.With(test.Df2) ?? row.Estimate
               select new EffectSize(row.Outcome, row.Level, null, change) { Cautious = test.Interval ?? change },
        ];
    }

    private static EffectSize Of(OutcomeKey outcome, Contrast pair, string? reference, bool isAlone)
    {
        var (a, b, change) = pair;
        double holm = isAlone ? double.NaN : pair.HolmP;
        static Estimate Reversed(Estimate estimate) => estimate with { Value = -estimate.Value, D = -estimate.D };
        return b == reference
            ? new EffectSize(outcome, a, b, Reversed(change), holm) { Cautious = Reversed(change.Cautious) }
            : new EffectSize(outcome, b, a, change, holm) { Cautious = change.Cautious };
    }
}
