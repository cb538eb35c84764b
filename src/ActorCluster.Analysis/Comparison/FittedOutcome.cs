using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>An outcome with its fit, or with the reason why it has none.</summary>
internal sealed class FittedOutcome
{
    /// <summary>Past this many levels, their pairs would be no table to read.</summary>
    private const int MostContrastedLevels = 50;

    private readonly LinearModel model;

    public FittedOutcome(LinearModel model, OutcomeValues outcome)
    {
        this.model = model;
        Outcome = outcome;
        Fit = model.TryFit(outcome.Values, out var fit, out string? reason) ? fit : null;
        Reason = reason;
    }

    public OutcomeValues Outcome { get; }

    public OutcomeKey Key => Outcome.Key;

    public ModelFit? Fit { get; }

    public string? Reason { get; }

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
        int n = model.Rows.Count(row => double.IsFinite(Outcome.Values[row]));
        if (Fit is null)
        {
            return [.. model.Formula.Terms.Select(term => TestRow.Skipped(Outcome, term, n, Reason!))];
        }

        string?[] notes =
        [
            Fit.IsSingular ? "singular fit" : null,
            Fit.Converged ? null : "the fit did not converge",
            n < model.Rows.Length ? $"no value in {Wording.Count(model.Rows.Length - n, "row")}" : null,
        ];
        string note = string.Join("; ", notes.OfType<string>());
        return [.. Fit.Tests().Select(test => TestRow.Of(Outcome, test, n, note))];
    }

    public IEnumerable<CoefficientRow> Coefficients() =>
        from coefficient in Fit?.Coefficients() ?? []
        select new CoefficientRow(Key, coefficient.Term, coefficient.Level, coefficient.Estimate);

    public IEnumerable<ContrastRow> Contrasts() =>
        from term in model.Formula.Terms
        where Fit is not null && HasContrasts(model, term)
        from contrast in Fit!.Contrasts(term)
        select new ContrastRow(Key, term, contrast);

    public IEnumerable<MeanRow> Means(string term) =>
        from mean in Fit?.MarginalMeans(term) ?? []
        let value = mean.Estimate.Value
        let margin = mean.Estimate.Margin
        select new MeanRow(Key, mean.Level, value, mean.Estimate.Se, value - margin, value + margin);
}
