using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>An outcome with its fit, or with the reason why it has none.</summary>
/// <param name="hasContrasts">Whether a term has few enough levels.</param>
/// <param name="rows">Those in which the outcome has a value.</param>
/// <param name="modelRows">Those that the model could use.</param>
internal sealed class FittedOutcome(
    Formula formula, OutcomeValues outcome, Func<string, bool> hasContrasts, int rows, int modelRows)
{
    /// <summary>Past this many levels, their pairs would be no table to read.</summary>
    public const int MostContrastedLevels = 50;

    public FittedOutcome(LinearModel model, OutcomeValues outcome)
        : this(model.Formula, outcome, term => HasContrasts(model, term), RowsOf(model, outcome), model.Rows.Length)
    {
        Fit = model.TryFit(outcome.Values, out var fit, out string? reason) ? fit : null;
        Reason = reason;
    }

    public OutcomeValues Outcome => outcome;

    public OutcomeKey Key => Outcome.Key;

    public ModelFit? Fit { get; init; }

    public string? Reason { get; init; }

    /// <summary>Why some rows have no value, if that is known.</summary>
    public string? Note { get; init; }

    public static string TooManyLevels(string term) => $"'{term}' has too many levels for contrasts.csv, which leaves it out.";

    public static bool HasContrasts(LinearModel model, string term) => model.Levels(term).Count <= MostContrastedLevels;

    /// <summary>Gives each row its q among the rows of the same family and term.</summary>
    public static List<TestRow> WithQValues(IEnumerable<TestRow> tests, Func<TestRow, OutcomeKey?> family)
    {
        var rows = tests.ToList();
        foreach (var group in Enumerable.Range(0, rows.Count).GroupBy(index => (rows[index].Term, family(rows[index]))))
        {
            foreach (var (index, q) in group.Zip(FalseDiscovery.QValues([.. group.Select(index => rows[index].P)])))
            {
                rows[index] = rows[index] with { Q = q };
            }
        }

        return rows;
    }

    public List<TestRow> Tests()
    {
        if (Fit is null)
        {
            return [.. formula.Terms.Select(term => TestRow.Skipped(Outcome, term, rows, Reason!))];
        }

        string?[] notes =
        [
            Fit.IsSingular ? "singular fit" : null,
            Fit.Converged ? null : "the fit did not converge",
            rows < modelRows ? $"no value in {Wording.Count(modelRows - rows, "row")}" : null,
            Note,
        ];
        string note = string.Join("; ", notes.OfType<string>());
        return [.. Fit.Tests().Select(test => TestRow.Of(Outcome, test, rows, note))];
    }

    public IEnumerable<CoefficientRow> Coefficients() =>
        from coefficient in Fit?.Coefficients() ?? []
        select new CoefficientRow(Key, coefficient.Term, coefficient.Level, coefficient.Estimate);

    public IEnumerable<ContrastRow> Contrasts() =>
        from term in formula.Terms
        where Fit is not null && hasContrasts(term)
        from contrast in Fit!.Contrasts(term)
        select new ContrastRow(Key, term, contrast);

    public IEnumerable<MeanRow> Means(string term) =>
        from mean in Fit?.MarginalMeans(term) ?? []
        let value = mean.Estimate.Value
        let margin = mean.Estimate.Margin
        select new MeanRow(Key, mean.Level, value, mean.Estimate.Se, value - margin, value + margin);

    private static int RowsOf(LinearModel model, OutcomeValues outcome) =>
        model.Rows.Count(row => double.IsFinite(outcome.Values[row]));
}
