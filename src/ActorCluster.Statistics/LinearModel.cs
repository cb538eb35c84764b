using System.Diagnostics.CodeAnalysis;

namespace ActorCluster.Statistics;

/// <summary>
/// A linear model, mixed or not, that is ready for outcomes. It is checked and decomposed once, and can then be fitted to any
/// number of outcomes from any number of threads.
/// </summary>
/// <example>
/// <code>
/// var model = new LinearModel(Formula.Parse("condition + (1|subject)"), data);
/// TermTest test = model.Fit(data["score"].ToNumbers()).Test("condition");
/// </code>
/// </example>
public sealed class LinearModel
{
    internal const string ConstantOutcome = "The outcome is constant: the same in every row.";
    internal const string ExactFit = "The model fits the outcome exactly, which leaves no residual to test against.";

    private readonly IReadOnlyDictionary<string, string> references;
    private RobustDesign? robust;

    /// <summary>Prepares a model on the rows that have a value in each of its columns.</summary>
    /// <param name="formula">The model.</param>
    /// <param name="data">Its columns.</param>
    /// <param name="references">
    /// For some factors, the level that the others are compared with. By default it is the first.
    /// </param>
    /// <exception cref="ModelException">
    /// A column is unknown or constant, terms are aliased, or there are too few rows.
    /// </exception>
    public LinearModel(Formula formula, DataFrame data, IReadOnlyDictionary<string, string>? references = null)
    {
        (Formula, Data) = (formula, data);
        this.references = references ?? ImmutableDictionary<string, string>.Empty;
        Rows = [.. data.CompleteRows(formula.Columns)];
        try
        {
            Design = new Design(formula, data, [.. Rows], this.references);
        }
        catch (ModelException error) when (LikelyCause(formula, data) is { } cause)
        {
            throw new ModelException($"{error.Message} {cause}");
        }

        References = Design.References(this.references);
    }

    /// <summary>The model.</summary>
    public Formula Formula { get; }

    /// <summary>The frame that it was made for.</summary>
    public DataFrame Data { get; }

    /// <summary>The rows of the frame that have a value in each column of the model.</summary>
    public ImmutableArray<int> Rows { get; }

    /// <summary>The reference level of each factor.</summary>
    public IReadOnlyDictionary<string, string> References { get; }

    /// <summary>The columns that choose the clusters of robust tests and permutations. Else the random terms do.</summary>
    public SiteColumns Roles { get; init; } = new();

    internal Design Design { get; }

    /// <summary>The design with an axis for every coefficient, which is slow if a factor has many levels.</summary>
    internal Design Unabsorbed =>
        field ??= Design.Fixed.Absorbed is null ? Design : new Design(Formula, Data, Design.Rows, references, absorbs: false);

    /// <summary>What is likely to mislead in this design, as sentences with a remedy.</summary>
    internal IEnumerable<string> Warnings() =>
        DesignWarnings.OfValues(Formula, Data, Design.Rows).Concat(DesignWarnings.OfTerms(Design.Fixed));

    /// <summary>
    /// The rows of the frame in each level of a term, or in each cell of an interaction. Empty if it involves a number.
    /// </summary>
    internal IReadOnlyList<LevelRows> Levels(string term) =>
        [.. MarginalGrid.Cells(Design.Fixed, Design.IndexOf(term))
            .Select(cell =>
                (Label: cell.Label(Design.Fixed.Predictors), Inside: cell.Values(Design.Fixed.Predictors, Rows.Length)))
            .Select(cell => new LevelRows(cell.Label, [.. Rows.Where((_, index) => cell.Inside[index] == 1)]))
            .Where(level => !level.Rows.IsEmpty)];

    /// <summary>Fits an outcome by REML, which without a random term is least squares.</summary>
    /// <param name="outcome">A value for each row of the frame. Rows where it is NaN or infinite are left out.</param>
    /// <exception cref="ModelException">The outcome is constant, is fitted exactly, or lacks too many values.</exception>
    public ModelFit Fit(ReadOnlySpan<double> outcome) =>
        TryFit(outcome, out var fit, out string? reason) ? fit : throw new ModelException(reason);

    /// <summary>Fits an outcome as <see cref="Fit"/> does, or gives the reason why it cannot be fitted.</summary>
    public bool TryFit(
        ReadOnlySpan<double> outcome, [NotNullWhen(true)] out ModelFit? fit, [NotNullWhen(false)] out string? reason)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(outcome.Length, Data.Rows);
        var all = outcome.ToArray();
        var rows = Array.FindAll(Design.Rows, row => double.IsFinite(all[row]));
        var values = Array.ConvertAll(rows, row => all[row]);
        (fit, reason) = (null, null);
        if (values.Length > 1 && IsConstant(values))
        {
            reason = ConstantOutcome;
            return false;
        }

        try
        {
            var design = rows.Length == Rows.Length ? Design : new Design(Formula, Data, rows, references);
            fit = RemlSolution.Find(design.Working, [.. values]) is { } solution
                ? new ModelFit(design, solution, values, rounded => RobustOf(design).Fit(values, solution, rounded))
                : null;
            reason = fit is null ? ExactFit : null;
        }
        catch (ModelException error)
        {
            reason = error.Message;
        }

        return fit is not null;
    }

    // Sums in another order differ in their last bits, and that is no effect.
    internal static bool IsConstant(double[] values) => values.Max() - values.Min() <= 1e-13 * Math.Abs(values[0]);

    private RobustDesign RobustOf(Design design)
    {
        RobustDesign Prepare() => new(design, Clustering.Candidates(this, design));
        return design == Design ? LazyInitializer.EnsureInitialized(ref robust, Prepare) : Prepare();
    }

    private static string? LikelyCause(Formula formula, DataFrame data) =>
        formula.Columns.Select(name => data[name])
            .Where(column => data.Rows > 0 && Enumerable.Range(0, data.Rows).All(column.IsMissing))
            .Select(column => $"'{column.Name}' is empty.")
            .Concat(formula.Fixed.SelectMany(term => term.Variables).Where(variable => variable.IsBare)
                .Select(variable => DesignWarnings.MostlyNumbers(data[variable.Column])))
            .FirstOrDefault(cause => cause is not null);
}
