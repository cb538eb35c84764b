namespace ActorCluster.Statistics;

/// <summary>
/// The fixed part of a model. A <i>contrast</i> here is a weight for each axis of its orthonormal basis and, if it involves an
/// absorbed factor, then one for the outcome's mean in each of that factor's levels.
/// </summary>
internal sealed class FixedDesign
{
    private const long MostValues = 100_000_000;

    private readonly List<DesignColumn> columns = [];
    private readonly List<(DesignColumn Column, double[] Weights)> dropped = [];
    private readonly Dictionary<DesignColumn, double[]> levelMeans = [];

    public FixedDesign(ImmutableArray<Term> terms, IDesignSpace space, AbsorbedFactor? absorbed = null)
    {
        Terms = terms;
        Space = space;
        Absorbed = absorbed;
        var all = DesignColumn.Coded([Term.Intercept, .. terms], Predictors);
        if ((long)all.Count * space.Length > MostValues)
        {
            throw new ModelException(
                $"{all.Count} coefficients on {Rows:N0} rows pass the limit of {MostValues:N0} values. " +
                "Make a factor of many levels random.");
        }

        foreach (var column in all.Where(column => absorbed is null || !absorbed.Columns.Any(column.SameAs)))
        {
            if (absorbed is not null)
            {
                levelMeans[column] = absorbed.Means(space.Values(column));
            }

            if (Basis.TryAdd(Values(space, column)))
            {
                columns.Add(column);
            }
            else
            {
                dropped.Add((column, Basis.Regress(Values(space, column))));
            }
        }

        if (columns.Count + (absorbed?.Columns.Count ?? 0) >= Rows)
        {
            var largest = all.CountBy(column => column.Term).MaxBy(count => count.Value);
            throw new ModelException(
                $"Too few rows: the model has {all.Count} coefficients and needs more rows than that, but has {Rows}. " +
                (largest.Value > 1 ? $"'{largest.Key.Name}' takes {largest.Value} of them. " : "") + "Use fewer terms.");
        }

        RefuseAliasedTerms();
    }

    public ImmutableArray<Term> Terms { get; }

    public IDesignSpace Space { get; }

    public IReadOnlyDictionary<Variable, Predictor> Predictors => Space.Predictors;

    public int Rows => Space.Rows;

    public Basis Basis { get; } = new();

    public AbsorbedFactor? Absorbed { get; }

    /// <summary>The columns that have an axis.</summary>
    public IReadOnlyList<DesignColumn> Columns => columns;

    /// <summary>The columns that have a coefficient, in the order of their terms.</summary>
    public IEnumerable<DesignColumn> Coefficients =>
        columns.Concat(Absorbed?.Columns ?? []).OrderBy(column => Terms.IndexOf(column.Term));

    /// <summary>The interactions that lost a column, mostly to an empty cell.</summary>
    public IEnumerable<Term> IncompleteTerms => dropped.Select(lost => lost.Column.Term).Distinct();

    public IEnumerable<int> IndicesOf(Term term) =>
        Enumerable.Range(0, columns.Count).Where(index => columns[index].Term == term);

    /// <summary>A column as it is fitted: without the means of an absorbed factor.</summary>
    public double[] Values(IDesignSpace space, DesignColumn column) =>
        Absorbed?.Centred(space.Values(column)) ?? space.Values(column);

    /// <summary>The contrast that gives a weighted sum of the coefficients of <see cref="Columns"/>.</summary>
    public double[] Contrast(double[] weights) => Triangle.Solve(Basis.Coordinates, weights);

    /// <summary>The contrast that gives one of <see cref="Coefficients"/>.</summary>
    public double[] Contrast(DesignColumn coefficient)
    {
        var (ofLevels, weightOf) = SplitOffLevels(column => column.SameAs(coefficient) ? 1 : 0);
        return [.. Contrast([.. columns.Select(weightOf)]), .. ofLevels];
    }

    /// <summary>
    /// The contrast that sums coefficients with a weight for each column, or null if the data cannot tell that sum.
    /// </summary>
    public double[]? Estimable(Func<DesignColumn, double> weightOfAny)
    {
        var (ofLevels, weightOf) = SplitOffLevels(weightOfAny);
        double[] weights = [.. columns.Select(weightOf)];
        double size = Vectors.Norm([.. weights.Select((weight, index) => weight / Length(index))]);
        foreach (var (column, combination) in dropped)
        {
            double slack = 1e-7 * size * Vectors.Norm([.. combination.Select((weight, index) => weight * Length(index))]);
            if (Math.Abs(weightOf(column) - Vectors.Dot(combination, weights)) > slack)
            {
                return null;
            }
        }

        return [.. Contrast(weights), .. ofLevels];
    }

    // A level's intercept is its mean outcome minus what the other columns' means there account for.
    private (double[] OfLevels, Func<DesignColumn, double> OfOthers) SplitOffLevels(Func<DesignColumn, double> weightOf) =>
        Absorbed?.LevelWeights(weightOf) is { } ofLevels && Vectors.Norm(ofLevels) > 0
            ? (ofLevels, column => weightOf(column) - Vectors.Dot(ofLevels, levelMeans[column]))
            : ([], weightOf);

    private double Length(int column) => Vectors.Norm(Basis.Coordinates[column]);

    // An interaction may lose some columns, as in R. A main effect that loses one no longer means what was asked.
    private void RefuseAliasedTerms()
    {
        foreach (var (column, weights) in dropped.OrderBy(lost => lost.Column.Term.Variables.Length))
        {
            var term = column.Term;
            if (term.Variables.Length == 1 || !IndicesOf(term).Any())
            {
                double[] shares = [.. weights.Select((weight, index) => Math.Abs(weight) * Length(index))];
                int first = Absorbed is null ? 1 : 0;
                double least = 1e-6 * shares.Skip(first).DefaultIfEmpty().Max();
                var others = columns.Where((other, index) => index >= first && other.Term != term && shares[index] > least)
                    .Select(other => other.Term).DefaultIfEmpty(Absorbed?.Term).OfType<Term>()
                    .Select(other => $"'{other.Name}'").Distinct().ToList();
                throw new ModelException(others.Count > 0
                    ? $"The term '{term.Name}' is aliased with {Wording.List(others)}: the data cannot tell their effects " +
                        "apart. Take one of them out."
                    : $"The term '{term.Name}' is aliased: it does not vary in these rows, or its cells are empty. " +
                        "Take it out.");
            }
        }
    }
}
