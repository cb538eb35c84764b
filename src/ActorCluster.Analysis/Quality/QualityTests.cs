using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Whether noise, scan length, motion and the like differ with the term of interest, by the study's own model.</summary>
internal static class QualityTests
{
    /// <summary>A row for each that varies, with a q of its own.</summary>
    public static IEnumerable<TestRow> Of(Sample sample, IEnumerable<Outcome> qualities) =>
        qualities.Select(quality => Test(sample, quality with { Key = quality.Key with { By = sample.By } })).OfType<TestRow>();

    private static TestRow? Test(Sample sample, Outcome quality)
    {
        string column = quality.Key.Name == OutcomeKey.Motion ? sample.MotionColumn ?? "" : quality.Key.Name.Replace('-', '_');
        var totals = sample.Total(quality);
        if (!(totals.Sd > 1e-7 * Math.Abs(totals.Mean)) || sample.Formula.ColumnsOf(sample.Term).Contains(column))
        {
            return null;
        }

        // Where each group has one scan length, the difference is certain, and no residual is left to test it against.
        double between = totals.Levels.Sum(level => level.Rows * Math.Pow((level.Sum / level.Rows) - totals.Mean, 2));
        if (between > (1 - 1e-6) * totals.Deviations)
        {
            int df = totals.Levels.Length - 1;
            return new TestRow(
                quality.Key, null, sample.Term, totals.Rows, double.PositiveInfinity, df, totals.Rows - df - 1, 0, 0, "");
        }

        var without = sample.Formula.Columns.Contains(column) ? sample.With(sample.Formula.Within(column)) : sample;
        var fitted = without.Fit(quality);
        var row = fitted.Fit is null ? null : TestRow.Of(quality, fitted.Fit.Test(sample.Term), fitted.Rows, "");
        return row is null ? null : row with { Q = row.CautiousP };
    }
}
