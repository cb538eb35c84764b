namespace ActorCluster.Statistics;

/// <summary>
/// One random term's columns of Z: <see cref="Width"/> for each level of its grouping. Slopes are made orthonormal first, which
/// leaves the model the same and makes the search for their covariance blind to units.
/// </summary>
internal sealed class RandomEffects
{
    private const int MostEffects = 8;

    private readonly (double SquaredLoading, int Groups)[] unseen = [];

    public RandomEffects(RandomTerm term, Grouping grouping, IReadOnlyDictionary<Variable, Predictor> predictors)
    {
        (Term, Grouping) = (term, grouping);
        int rows = grouping.Codes.Length;
        var columns = DesignColumn.Coded(term.Effects, predictors);
        Names = [.. columns.Select(column => $"{column.Term.Name} {column.Label(predictors)}".TrimEnd())];
        Groups = grouping.Levels;
        RefuseUnidentified(rows);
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

    /// <summary>A random intercept on the coordinates of sums.</summary>
    /// <param name="term">The term.</param>
    /// <param name="effects">The effect that loads on each coordinate.</param>
    /// <param name="rows">The number of rows that were summed.</param>
    /// <param name="loadings">Z, before it is scaled.</param>
    /// <param name="unseen">For each size of group, how many effects load only where design and outcomes are zero.</param>
    public RandomEffects(RandomTerm term, Grouping effects, int rows, double[] loadings, (int Size, int Groups)[] unseen)
    {
        Term = term;
        Grouping = effects;
        Names = [Statistics.Term.Intercept.Name];
        Groups = effects.Levels + unseen.Sum(each => each.Groups);
        RefuseUnidentified(rows);
        Basis.TryAdd([Math.Sqrt(rows)]);
        double scale = (double)Groups / rows;
        Values = [Array.ConvertAll(loadings, loading => loading * Math.Sqrt(scale))];
        this.unseen = Array.ConvertAll(unseen, each => (each.Size * scale, each.Groups));
    }

    /// <summary>An intercept for each level of a grouping, with no checks.</summary>
    public RandomEffects(Grouping grouping)
    {
        Term = new RandomTerm([Statistics.Term.Intercept], new Term([new Variable(grouping.Name, Transform.None)]));
        Grouping = grouping;
        Names = [Statistics.Term.Intercept.Name];
        Groups = grouping.Levels;
        Values = [Array.ConvertAll(grouping.Codes, _ => Loading(grouping))];
    }

    public RandomTerm Term { get; }

    public Grouping Grouping { get; }

    /// <summary>The number of groups among the rows. On sums, <see cref="Grouping"/> may have fewer levels.</summary>
    public int Groups { get; }

    public ImmutableArray<string> Names { get; }

    public int Width => Names.Length;

    public int Size => Width * Grouping.Levels;

    /// <summary>For each effect, its value in each row, scaled so that the squares of an average level sum to 1.</summary>
    public double[][] Values { get; }

    private Basis Basis { get; } = new();

    /// <summary>An intercept's value in each row.</summary>
    public static double Loading(Grouping grouping) => Math.Sqrt((double)grouping.Levels / grouping.Codes.Length);

    /// <summary>The variance of each effect in its own units, relative to the residual's.</summary>
    public double[] Variances(double[][] lambda)
    {
        var variances = new double[Width];
        for (int source = 0; source < Width; source++)
        {
            var loadings =
                Triangle.SolveTransposed(Basis.Coordinates, [.. lambda.Select(row => source < row.Length ? row[source] : 0)]);
            Vectors.AddScaled(variances, Groups, [.. loadings.Select(loading => loading * loading)]);
        }

        return variances;
    }

    /// <summary>The part of log det V that the effects which have no coordinate add.</summary>
    public double UnseenLogDeterminant(double[][] lambda)
    {
        double sum = 0;
        foreach (var (squaredLoading, groups) in unseen)
        {
            sum += groups * Math.Log(1 + (squaredLoading * lambda[0][0] * lambda[0][0]));
        }

        return sum;
    }

    private void RefuseUnidentified(int rows)
    {
        if (Groups == 1)
        {
            throw new ModelException(
                $"'{Grouping.Name}' has only one level in the rows used. Take {Term.Name} out of the model.");
        }

        if (Width * Groups is var effects && effects >= rows)
        {
            throw new ModelException(
                $"Too few rows for {Term.Name}: it has {effects} random effects on {rows} rows, too many to tell from noise. " +
                (Width == 1 ? $"Each {Grouping.Name} has one row: take the term out." : $"Use (1|{Grouping.Name})."));
        }
    }
}
