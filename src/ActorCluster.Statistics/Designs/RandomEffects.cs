namespace ActorCluster.Statistics;

/// <summary>
/// One random term's columns of Z: <see cref="Width"/> for each level of its grouping. Slopes are made orthonormal first, which
/// leaves the model the same and makes the search for their covariance blind to units.
/// </summary>
internal sealed class RandomEffects
{
    private const int MostEffects = 8;

    public RandomEffects(RandomTerm term, Grouping grouping, IReadOnlyDictionary<Variable, Predictor> predictors)
    {
        (Term, Grouping) = (term, grouping);
        int rows = grouping.Codes.Length;
        var columns = DesignColumn.Coded(term.Effects, predictors);
        Names = [.. columns.Select(column => $"{column.Term.Name} {column.Label(predictors)}".TrimEnd())];
        if (grouping.Levels == 1)
        {
            throw new ModelException(
                $"'{grouping.Name}' has only one level in the rows used. Take {term.Name} out of the model.");
        }

        if (Size >= rows)
        {
            throw new ModelException(
                $"Too few rows for {term.Name}: it has {Size} random effects on {rows} rows, too many to tell from noise. " +
                (Width == 1 ? $"Each {grouping.Name} has one row: take the term out." : $"Use (1|{grouping.Name})."));
        }

        if (Width > MostEffects)
        {
            throw new ModelException(
                $"{term.Name} has {Width} correlated effects, and the limit is {MostEffects}. Use (1|a/b) for a factor b.");
        }

        if (!columns.TrueForAll(column => Basis.TryAdd(column.Values(predictors, rows))))
        {
            throw new ModelException($"The effects of {term.Name} are aliased: one repeats the others. Take it out.");
        }

        Values = [.. Basis.Axes.Select(axis => axis.Select(value => value * Math.Sqrt(grouping.Levels)).ToArray())];
    }

    public RandomTerm Term { get; }

    public Grouping Grouping { get; }

    public ImmutableArray<string> Names { get; }

    public int Width => Names.Length;

    public int Size => Width * Grouping.Levels;

    /// <summary>For each effect, its value in each row, scaled so that the squares of an average level sum to 1.</summary>
    public double[][] Values { get; }

    private Basis Basis { get; } = new();

    /// <summary>The variance of each effect in its own units, relative to the residual's.</summary>
    public double[] Variances(double[][] lambda)
    {
        var variances = new double[Width];
        for (int source = 0; source < Width; source++)
        {
            var loadings =
                Triangle.SolveTransposed(Basis.Coordinates, [.. lambda.Select(row => source < row.Length ? row[source] : 0)]);
            Vectors.AddScaled(variances, Grouping.Levels, [.. loadings.Select(loading => loading * loading)]);
        }

        return variances;
    }
}
