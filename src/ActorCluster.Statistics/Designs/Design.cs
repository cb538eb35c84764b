namespace ActorCluster.Statistics;

/// <summary>All that a formula and some rows of a frame, or their sums, decide before any outcome is seen.</summary>
internal sealed class Design
{
    public const int FewestRows = 3;

    public Design(
        Formula formula, DataFrame data, int[] rows, IReadOnlyDictionary<string, string> references, bool absorbs = true)
        : this(formula, SpaceOf(formula, data, rows, references), data, rows, absorbs) => Rows = rows;

    public Design(Formula formula, IDesignSpace space, Func<RandomTerm, RandomEffects> effectsOf, AbsorbedFactor? absorbed = null)
    {
        Fixed = new FixedDesign(formula.Fixed, space, absorbed);
        Working = new WorkingDesign(Fixed.Basis, formula.Random.Select(effectsOf), Fixed.Rows, absorbed?.Levels);
        Hypotheses = TypeThree.Hypotheses(Fixed);
    }

    private Design(Formula formula, RowSpace space, DataFrame data, int[] rows, bool absorbs)
        : this(
            formula,
            space,
            term => new RandomEffects(term, Grouping.Of(term.Grouping.Columns, data, rows), space.Predictors),
            absorbs ? AbsorbedFactor.Of(formula.Fixed, space.Predictors) : null)
    {
    }

    /// <summary>The rows of the frame that are used. A design on sums has none.</summary>
    public int[] Rows { get; } = [];

    public FixedDesign Fixed { get; }

    public WorkingDesign Working { get; }

    public RandomDesign Random => Working.Random;

    /// <summary>For each fixed term, the contrasts that its test sets to zero.</summary>
    public double[][][] Hypotheses { get; }

    public int ResidualDf => Working.ResidualDf;

    /// <summary>The same model without its absorbed factor, against which that factor is tested.</summary>
    public WorkingDesign WithoutAbsorbed => field ??= new WorkingDesign(
        Basis.Of(Fixed.Columns.Prepend(Fixed.Absorbed!.Columns[0]).Select(Fixed.Space.Values)), Random.Terms, Fixed.Rows);

    public int IndexOf(string term) =>
        Fixed.Terms.Select(known => known.Name).ToList().IndexOf(term) is >= 0 and int index
            ? index
            : throw new ArgumentException($"The model has no term '{term}'.", nameof(term));

    /// <summary>The reference level of each factor.</summary>
    /// <exception cref="ModelException">One was asked for a column that is no factor.</exception>
    public ImmutableSortedDictionary<string, string> References(IReadOnlyDictionary<string, string> asked)
    {
        var references = Fixed.Predictors.Values.Where(predictor => predictor.IsFactor).DistinctBy(predictor => predictor.Name)
            .ToImmutableSortedDictionary(
                predictor => predictor.Name, predictor => predictor.Levels[predictor.Reference], StringComparer.Ordinal);
        if (asked.Keys.FirstOrDefault(column => !references.ContainsKey(column)) is { } stray)
        {
            throw new ModelException(
                $"'{stray}' is not a factor of the model, so it has no reference level. " +
                $"{Wording.Choices(stray, [.. references.Keys], "factors")}");
        }

        return references;
    }

    private static RowSpace SpaceOf(Formula formula, DataFrame data, int[] rows, IReadOnlyDictionary<string, string> references)
    {
        if (rows.Length < FewestRows)
        {
            throw new ModelException($"Too few rows: {rows.Length} of {data.Rows} have a value in every column of the model.");
        }

        var predictors = formula.Fixed.Concat(formula.Random.SelectMany(term => term.Effects))
            .SelectMany(term => term.Variables).Distinct()
            .ToDictionary(variable => variable, variable => Predictor.Of(variable, data, rows, references));
        return new RowSpace(predictors, rows.Length);
    }
}
