namespace ActorCluster.Statistics;

/// <summary>One column of a model matrix: the product of a term's numbers and of one level of each of its factors.</summary>
/// <param name="Term">The term that it belongs to.</param>
/// <param name="Levels">A level for each of the term's variables, 0 for a number, and a polynomial's degree minus 1.</param>
internal sealed record DesignColumn(Term Term, ImmutableArray<int> Levels)
{
    public const int MostColumns = 1000;

    /// <summary>The columns of terms in R's treatment coding, and in R's order.</summary>
    public static List<DesignColumn> Coded(IReadOnlyList<Term> terms, IReadOnlyDictionary<Variable, Predictor> predictors)
    {
        List<DesignColumn> columns = [];
        foreach (var term in terms)
        {
            columns.AddRange(Expand(term, predictors, term.Contrasted(terms).Variables.Contains).Take(MostColumns + 1));
            if (columns.Count > MostColumns)
            {
                throw new ModelException(
                    $"With '{term.Name}' the model passes the limit of {MostColumns:N0} coefficients. Make a factor of many " +
                    "levels random, as in (1|subject). If a column should hold numbers, name its other cells in --na.");
            }
        }

        return columns;
    }

    /// <summary>A column for every combination of a term's levels.</summary>
    public static IEnumerable<DesignColumn> Cells(Term term, IReadOnlyDictionary<Variable, Predictor> predictors) =>
        Expand(term, predictors, _ => false);

    public string Label(IReadOnlyDictionary<Variable, Predictor> predictors) => string.Join(
        ':', Parts(predictors).Where(part => !part.Predictor.Levels.IsEmpty).Select(part => part.Predictor.Levels[part.Level]));

    /// <summary>The product of the standard deviations of its numbers, which turns a slope into an effect's size.</summary>
    public double Spread(IReadOnlyDictionary<Variable, Predictor> predictors) =>
        Parts(predictors).Aggregate(1.0, (all, part) => part.Predictor.IsFactor ? all : all * part.Predictor.Spreads[part.Level]);

    public IEnumerable<(Predictor Predictor, int Level)> Parts(IReadOnlyDictionary<Variable, Predictor> predictors) =>
        Term.Variables.Select((variable, index) => (predictors[variable], Levels[index]));

    public double[] Values(IReadOnlyDictionary<Variable, Predictor> predictors, int rows)
    {
        var values = new double[rows];
        Array.Fill(values, 1);
        foreach (var (predictor, level) in Parts(predictors))
        {
            for (int row = 0; row < rows; row++)
            {
                values[row] *= !predictor.IsFactor ? predictor.Columns[level][row] : predictor.Codes[row] == level ? 1 : 0;
            }
        }

        return values;
    }

    public bool SameAs(DesignColumn other) => Term == other.Term && Levels.SequenceEqual(other.Levels);

    private static IEnumerable<DesignColumn> Expand(
        Term term, IReadOnlyDictionary<Variable, Predictor> predictors, Func<Variable, bool> losesReference)
    {
        IEnumerable<ImmutableArray<int>> combinations = [[]];
        foreach (var variable in term.Variables)
        {
            var predictor = predictors[variable];
            var others = Enumerable.Range(0, predictor.Levels.Length).Where(level => level != predictor.Reference);
            var levels = predictor.IsFactor && losesReference(variable) ? others : others.Prepend(predictor.Reference);
            var earlier = combinations;
            combinations = levels.SelectMany(level => earlier.Select(combination => combination.Add(level)));
        }

        return combinations.Select(levels => new DesignColumn(term, levels));
    }
}
