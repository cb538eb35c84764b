using System.Collections.Concurrent;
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
    private readonly ConcurrentDictionary<string, (string Level, int Rows, double[] Inside)[]> cells = [];
    private readonly int[] lengths;
    private readonly int[] coordinates;
    private readonly PooledSandwich? robust;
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
        lengths = [.. sites.Select(site => site.OutcomeLength())];
        coordinates = [.. sites.Select(site => site.Coordinates)];
        if (sites.Sum(site => site.CountRows()) is < Design.FewestRows and int rows)
        {
            throw new ModelException($"Too few rows: the sums hold {rows}.");
        }

        references ??= ImmutableDictionary<string, string>.Empty;
        design = new Design(
            formula, new PooledSpace(formula, sites, levelOrder, references), term => PooledIntercepts.Of(term, sites));
        References = design.References(references);
        robust = PooledSandwich.Of(formula, design, sites);
    }

    /// <summary>The model.</summary>
    public Formula Formula { get; }

    /// <summary>The number of rows in all sites together.</summary>
    public int Rows => design.Fixed.Rows;

    /// <summary>The reference level of each factor.</summary>
    public IReadOnlyDictionary<string, string> References { get; }

    /// <summary>False if a site's sums are of an earlier release, or of over 24 coefficients that vary there.</summary>
    internal bool HasRobustTest => robust is not null;

    internal Design Design => design;

    /// <summary>What is likely to mislead in the model's terms. Only a site can tell what misleads in its values.</summary>
    internal IEnumerable<string> Warnings() => DesignWarnings.OfTerms(design.Fixed);

    /// <summary>The rows in each level of a term, or in each cell of an interaction. Empty if it involves a number.</summary>
    internal IEnumerable<(string Level, int Rows)> Levels(string term) => CellsOf(term).Select(cell => (cell.Level, cell.Rows));

    /// <summary>An outcome's plain sum in each of <see cref="Levels"/>.</summary>
    internal IEnumerable<(string Level, int Rows, double Sum)> TotalsByLevel(
        string term, IReadOnlyList<IReadOnlyList<double>> outcome)
    {
        var values = Join(outcome);
        return CellsOf(term).Select(cell => (cell.Level, cell.Rows, Vectors.Dot(cell.Inside, values)));
    }

    /// <summary>An outcome's plain sum over all rows, and that of its squares.</summary>
    internal (int Rows, double Sum, double Squares) Total(IReadOnlyList<IReadOnlyList<double>> outcome)
    {
        var values = Join(outcome);
        return (Rows, Math.Sqrt(Rows) * Vectors.Dot(design.Fixed.Basis.Axes[0], values), Vectors.Dot(values, values));
    }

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
        var values = Join(outcome);
        fit = null;
        if (IsConstant(values))
        {
            reason = LinearModel.ConstantOutcome;
            return false;
        }

        fit = RemlSolution.Find(design.Working, [.. values]) is { } solution
            ? new ModelFit(design, solution, values, rounded => robust?.Fit(outcome, values, solution, rounded))
            : null;
        reason = fit is null ? LinearModel.ExactFit : null;
        return fit is not null;
    }

    private double[] Join(IReadOnlyList<IReadOnlyList<double>> outcome)
    {
        if (!outcome.Select(sums => sums.Count).SequenceEqual(lengths))
        {
            throw new ArgumentException("The outcome's sums are not of these sites' designs.", nameof(outcome));
        }

        return [.. outcome.SelectMany((sums, site) => sums.Take(coordinates[site]))];
    }

    private (string Level, int Rows, double[] Inside)[] CellsOf(string term) => cells.GetOrAdd(term, _ =>
    [
        .. from cell in MarginalGrid.Cells(design.Fixed, design.IndexOf(term))
           let inside = design.Fixed.Space.Values(cell)
           let rows = (int)Math.Round(Vectors.Dot(inside, inside))
           where rows > 0
           select (cell.Label(design.Fixed.Predictors), rows, inside),
    ]);

    private bool IsConstant(double[] values)
    {
        double[] rest = [.. values];
        double level = Vectors.Dot(design.Fixed.Basis.Axes[0], rest);
        Vectors.AddScaled(rest, -level, design.Fixed.Basis.Axes[0]);
        return Vectors.Norm(rest) <= 1e-13 * Math.Abs(level);
    }
}
