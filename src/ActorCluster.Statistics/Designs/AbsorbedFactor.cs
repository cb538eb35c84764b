namespace ActorCluster.Statistics;

/// <summary>
/// A fixed factor of so many levels that it gets no axes. Its means are taken out of every other column instead, which gives the
/// same fit (Frisch, Waugh and Lovell). It stands for the intercept too.
/// </summary>
internal sealed class AbsorbedFactor
{
    private const int MostLevelsWithAxes = 100;

    private readonly int reference;

    private AbsorbedFactor(Term term, Predictor factor)
    {
        Term = term;
        Levels = new Grouping(factor.Name, factor.Codes, factor.Levels.Length);
        reference = factor.Reference;
        Columns = DesignColumn.Coded([Term.Intercept, term], new Dictionary<Variable, Predictor> { [factor.Variable] = factor });
    }

    public Term Term { get; }

    public Grouping Levels { get; }

    /// <summary>The intercept's column, and the factor's.</summary>
    public IReadOnlyList<DesignColumn> Columns { get; }

    /// <summary>The factor with most levels, if it has many and is in no interaction.</summary>
    public static AbsorbedFactor? Of(ImmutableArray<Term> terms, IReadOnlyDictionary<Variable, Predictor> predictors) => (
        from term in terms
        where term.Variables.Length == 1 && terms.Count(term.IsWithin) == 1
        let factor = predictors[term.Variables[0]]
        where factor.IsFactor && factor.Levels.Length > MostLevelsWithAxes
        orderby factor.Levels.Length descending
        select new AbsorbedFactor(term, factor)).FirstOrDefault();

    /// <summary>A column minus its mean in each level. It is all zeros if it is constant in each.</summary>
    public double[] Centred(double[] column)
    {
        var centred = Levels.Centred(column);
        return Vectors.Norm(centred) > 1e-12 * Vectors.Norm(column) ? centred : new double[column.Length];
    }

    public double[] Means(double[] column) => [.. Levels.Totals(column).Zip(Levels.Sizes(), (total, size) => total / size)];

    /// <summary>From weights on <see cref="Columns"/>' coefficients to weights on each level's own intercept.</summary>
    public double[] LevelWeights(Func<DesignColumn, double> weightOf)
    {
        var weights = new double[Levels.Levels];
        weights[reference] = weightOf(Columns[0]);
        foreach (var column in Columns.Skip(1))
        {
            weights[column.Levels[0]] = weightOf(column);
            weights[reference] -= weights[column.Levels[0]];
        }

        return weights;
    }
}
