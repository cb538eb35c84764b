using System.Diagnostics.CodeAnalysis;

namespace ActorCluster.Statistics;

/// <summary>
/// A model on the sums of several sites. Its fits are those of a <see cref="LinearModel"/> on all their rows, to rounding error.
/// It can be fitted to any number of outcomes from any number of threads.
/// </summary>
/// <example>
/// <code>
/// var sites = frames.Select(frame => new SiteDesign(formula, frame, new SiteColumns("subject", "site"))).ToList();
/// var model = new PooledModel(formula, [.. sites.Select(site => site.Sums)], StringComparer.Ordinal);
/// ModelFit fit = model.Fit([.. sites.Zip(scores, (site, score) => site.Sum(score))]);
/// </code>
/// </example>
public sealed class PooledModel
{
    private readonly IReadOnlyList<DesignSums> sites;
    private readonly Design design;

    /// <summary>Prepares a model on sums.</summary>
    /// <param name="formula">The model that was summed, or that model without some of its columns.</param>
    /// <param name="sites">Their sums. Check those from elsewhere with <see cref="DesignSums.FindFault"/> first.</param>
    /// <param name="levelOrder">Sorts the levels of text columns. The first is the reference.</param>
    /// <param name="references">For some factors, the level that the others are compared with.</param>
    /// <exception cref="ModelException">A column is constant, terms are aliased, or there are too few rows.</exception>
    public PooledModel(
        Formula formula, IReadOnlyList<DesignSums> sites, IComparer<string> levelOrder,
        IReadOnlyDictionary<string, string>? references = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(sites.Count);
        SiteDesign.Check(formula);
        Formula = formula;
        this.sites = sites;
        if (sites.Sum(site => site.CountRows()) is < Design.FewestRows and int rows)
        {
            throw new ModelException($"Too few rows: the sums hold {rows}.");
        }

        references ??= ImmutableDictionary<string, string>.Empty;
        design = new Design(
            formula, new PooledSpace(formula, sites, levelOrder, references), term => PooledIntercepts.Of(term, sites));
        References = design.References(references);
    }

    /// <summary>The model.</summary>
    public Formula Formula { get; }

    /// <summary>The number of rows in all sites together.</summary>
    public int Rows => design.Fixed.Rows;

    /// <summary>The reference level of each factor.</summary>
    public IReadOnlyDictionary<string, string> References { get; }

    /// <summary>What is likely to mislead in the model's terms. Only a site can tell what misleads in its values.</summary>
    public IEnumerable<string> Warnings() => DesignWarnings.OfTerms(design.Fixed);

    /// <summary>The rows in each level of a term, or in each cell of an interaction. Empty if it involves a number.</summary>
    public IEnumerable<(string Level, int Rows)> Levels(string term) =>
        from cell in MarginalGrid.Cells(design.Fixed, design.IndexOf(term))
        let rows = (int)Math.Round(Math.Pow(Vectors.Norm(design.Fixed.Space.Values(cell)), 2))
        where rows > 0
        select (cell.Label(design.Fixed.Predictors), rows);

    /// <summary>Fits an outcome by REML.</summary>
    /// <param name="outcome">Each site's <see cref="SiteDesign.Sum"/> of it.</param>
    /// <exception cref="ModelException">The outcome is constant, or is fitted exactly.</exception>
    public ModelFit Fit(IReadOnlyList<IReadOnlyList<double>> outcome)
    {
        if (!TryFit(outcome, out var fit, out string? reason))
        {
            throw new ModelException(reason);
        }

        return fit;
    }

    /// <summary>Fits an outcome as <see cref="Fit"/> does, or gives the reason why it cannot be fitted.</summary>
    public bool TryFit(
        IReadOnlyList<IReadOnlyList<double>> outcome,
        [NotNullWhen(true)] out ModelFit? fit,
        [NotNullWhen(false)] out string? reason)
    {
        if (!outcome.Select(sums => sums.Count).SequenceEqual(sites.Select(site => site.OutcomeLength())))
        {
            throw new ArgumentException("The outcome's sums are not of these sites' designs.", nameof(outcome));
        }

        double[] values = [.. outcome.SelectMany(sums => sums)];
        fit = null;
        if (IsConstant(values))
        {
            reason = LinearModel.ConstantOutcome;
            return false;
        }

        fit = RemlSolution.Find(design, [.. values]) is { } solution ? new ModelFit(design, solution, values) : null;
        reason = fit is null ? LinearModel.ExactFit : null;
        return fit is not null;
    }

    private bool IsConstant(double[] values)
    {
        double[] rest = [.. values];
        double level = Vectors.Dot(design.Fixed.Basis.Axes[0], rest);
        Vectors.AddScaled(rest, -level, design.Fixed.Basis.Axes[0]);
        return Vectors.Norm(rest) <= 1e-13 * Math.Abs(level);
    }
}
