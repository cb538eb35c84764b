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

        // Regions, systems and edges are many, so they share the work of their robust tests.
        var fit = Outcome.Place.Kind == PlaceKind.Whole ? Fit : Fit.Rounded();
        return [.. fit.Tests().Select(test => TestRow.Of(Outcome, test, Rows, note))];
    }

    /// <summary>A term's effects about their mean. Two fits agree in direction if their inner product is positive.</summary>
    public double[] Direction(TestRow test)
    {
        if (test.Effect is { } effect)
        {
            return [effect.Estimate];
        }

        var fit = Fit!.WithoutRobustTest();
        int[] sizes = [.. fit.Parts(test.Term).Where(part => part.IsFactor).Select(part => part.Levels.Length)];
        double[] cells = [.. fit.MarginalMeans(test.Term).Concat(fit.Slopes(test.Term)).Select(cell => cell.Estimate.Value)];
        if (cells.Length != sizes.Aggregate(1, (product, size) => product * size))
        {
            return [.. fit.Coefficients().Where(each => each.Term == test.Term).Select(each => each.Estimate.Value)];
        }

        // Centred along each factor in turn, an interaction's cells lose the main effects.
        int stride = cells.Length;
        foreach (int size in sizes)
        {
            stride /= size;
            int LineOf(int cell) => cell - (cell / stride % size * stride);
            var lines = cells.Index().ToLookup(cell => LineOf(cell.Index), cell => cell.Item);
            cells = [.. cells.Select((value, cell) => value - lines[LineOf(cell)].Average())];
        }

        return cells;
    }

    /// <summary>Empty without a random intercept.</summary>
    public IEnumerable<VarianceRow> Variances()
    {
        var intercepts = (Fit?.Variances ?? []).Where(part => part.Effect == Term.Intercept.Name).ToList();
        return intercepts.Count == 0 ? []
            : from part in intercepts.Append(new VarianceComponent("residual", "", Fit!.ResidualSd))
              select new VarianceRow(Key, part.Grouping, part.Sd * part.Sd, Math.Pow(part.Sd / Fit.TotalSd, 2));
    }

    public IEnumerable<CoefficientRow> Coefficients() =>
        from coefficient in Fit?.Coefficients() ?? []
        select new CoefficientRow(Key, coefficient.Term, coefficient.Level, coefficient.Estimate);

    public IEnumerable<ContrastRow> Contrasts(string term) =>
        from contrast in Fit?.Contrasts(term) ?? []
        select new ContrastRow(Key, term, contrast);

    public IEnumerable<MeanRow> Means(string term) =>
        from mean in Fit?.MarginalMeans(term) ?? []
        select new MeanRow(Key, mean.Level, mean.Estimate.Value, mean.Estimate.Se, mean.Estimate.Low, mean.Estimate.High);
}
