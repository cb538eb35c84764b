using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>An outcome with its fit, or with the reason why it has none.</summary>
/// <param name="Rows">Those of the sample in which the outcome has a value.</param>
/// <param name="WithheldBy">The sites that kept it under the small-cell rule.</param>
internal sealed record FittedOutcome(
    Sample Sample, Outcome Outcome, ModelFit? Fit, string? Reason, int Rows, string[]? WithheldBy = null)
{
    public OutcomeKey Key => Outcome.Key;

    /// <summary>The test of each fixed term, still without its q.</summary>
    public List<TestRow> Tests()
    {
        if (Fit is null)
        {
            return [.. Sample.Formula.Terms.Select(term => TestRow.Skipped(Outcome, term, Rows, Reason!))];
        }

        string?[] notes =
        [
            Fit.IsSingular ? "singular fit" : null,
            Fit.Converged ? null : "the fit did not converge",
            Rows < Sample.Rows ? $"no value in {Wording.Count(Sample.Rows - Rows, "row")}" : null,
            WithheldBy is [_, ..] ? $"withheld by {Wording.List(WithheldBy)}" : null,
        ];
        string note = string.Join("; ", notes.OfType<string>());
        return [.. Fit.Tests().Select(test => TestRow.Of(Outcome, test, Rows, note))];
    }

    public IEnumerable<CoefficientRow> Coefficients() =>
        from coefficient in Fit?.Coefficients() ?? []
        select new CoefficientRow(Key, coefficient.Term, coefficient.Level, coefficient.Estimate);

    public IEnumerable<ContrastRow> Contrasts(string term) =>
        from contrast in Fit?.Contrasts(term) ?? []
        select new ContrastRow(Key, term, contrast);

    public IEnumerable<MeanRow> Means() =>
        from mean in Fit?.MarginalMeans(Sample.Term) ?? []
        select new MeanRow(Key, mean.Level, mean.Estimate.Value, mean.Estimate.Se, mean.Estimate.Low, mean.Estimate.High);
}
