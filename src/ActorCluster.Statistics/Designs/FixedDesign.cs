namespace ActorCluster.Statistics;

/// <summary>The fixed part of a model. A <i>contrast</i> here is a weight for each axis of its orthonormal basis.</summary>
internal sealed class FixedDesign
{
    private const long MostValues = 100_000_000;

    private readonly List<DesignColumn> columns = [];
    private readonly List<(DesignColumn Column, double[] Weights)> dropped = [];

    public FixedDesign(ImmutableArray<Term> terms, IDesignSpace space)
    {
        Terms = terms;
        Space = space;
        var all = DesignColumn.Coded([Term.Intercept, .. terms], Predictors);
        if ((long)all.Count * space.Length > MostValues)
        {
            throw new ModelException(
                $"{all.Count} coefficients on {Rows:N0} rows pass the limit of {MostValues:N0} values. " +
                "Make a factor of many levels random.");
        }

        foreach (var column in all)
        {
            if (Basis.TryAdd(space.Values(column)))
            {
                columns.Add(column);
            }
            else
            {
                dropped.Add((column, Basis.Regress(space.Values(column))));
            }
        }

        if (columns.Count >= Rows)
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

    /// <summary>The columns that have a coefficient.</summary>
    public IReadOnlyList<DesignColumn> Columns => columns;

    /// <summary>The interactions that lost a column, mostly to an empty cell.</summary>
    public IEnumerable<Term> IncompleteTerms => dropped.Select(lost => lost.Column.Term).Distinct();

    public IEnumerable<int> IndicesOf(Term term) =>
        Enumerable.Range(0, columns.Count).Where(index => columns[index].Term == term);

    /// <summary>The contrast that gives a weighted sum of the coefficients.</summary>
    public double[] Contrast(double[] weights) => Triangle.Solve(Basis.Coordinates, weights);

    /// <summary>
    /// The contrast that sums coefficients with a weight for each column, or null if the data cannot tell that sum.
    /// </summary>
    public double[]? Estimable(Func<DesignColumn, double> weightOf)
    {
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

        return Contrast(weights);
    }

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
                double least = 1e-6 * shares.Skip(1).DefaultIfEmpty().Max();
                var others = columns.Where((other, index) => index > 0 && other.Term != term && shares[index] > least)
                    .Select(other => $"'{other.Term.Name}'").Distinct().ToList();
                throw new ModelException(others.Count > 0
                    ? $"The term '{term.Name}' is aliased with {Wording.List(others)}: the data cannot tell their effects " +
                        "apart. Take one of them out."
                    : $"The term '{term.Name}' is aliased: it does not vary in these rows, or its cells are empty. " +
                        "Take it out.");
            }
        }
    }
}
