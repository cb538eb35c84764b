using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>One of the differences or slopes that a term's test is about.</summary>
/// <param name="Label">A coefficient's levels, or the level that a pair goes to.</param>
/// <param name="From">The level that a pair comes from: the reference, if that is one of the two.</param>
/// <param name="HolmP">Only a pair among several has one.</param>
internal sealed record EffectSize(OutcomeKey Outcome, string Label, string? From, Estimate Change, double HolmP = double.NaN)
{
    public string Value => Rounded(Change.Value);

    public string Interval => Wording.Interval(Change.Low, Change.High, Change.Se);

    /// <summary>The size of the end of the interval that is further from zero.</summary>
    public double Bound => Math.Abs(Change.Value) + Change.Margin;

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
            return pairs.ConvertAll(pair => Of(test.Outcome, pair, words.Factors[0].Reference, isAlone: pairs.Count == 1));
        }

        // Beside a larger interaction, the coefficient is at a reference level while the test averages over levels.
        return
        [
            .. from row in result.Coefficients
               where row.Term == test.Term && row.Outcome == test.Outcome
               select new EffectSize(row.Outcome, row.Level, null, test.Effect?.With(test.Df2) ?? row.Estimate),
        ];
    }

    private static EffectSize Of(OutcomeKey outcome, Contrast pair, string? reference, bool isAlone)
    {
        var (a, b, change) = pair;
        double holm = isAlone ? double.NaN : pair.HolmP;
        return b == reference
            ? new EffectSize(outcome, a, b, change with { Value = -change.Value, D = -change.D }, holm)
            : new EffectSize(outcome, b, a, change, holm);
    }
}
