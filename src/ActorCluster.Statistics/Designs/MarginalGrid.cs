namespace ActorCluster.Statistics;

/// <summary>The weights that turn coefficients into the marginal means of a term, as emmeans defines them.</summary>
internal static class MarginalGrid
{
    /// <summary>The cells of a term in sort order, or none if it involves a number.</summary>
    public static List<DesignColumn> Cells(FixedDesign design, int termIndex)
    {
        var term = design.Terms[termIndex];
        return term.Variables.All(variable => design.Predictors[variable].IsFactor) ? Sorted(design, term) : [];
    }

    /// <summary>A term's one number, and the cells of its factors in sort order. Null unless it has just one number.</summary>
    public static (Predictor Number, List<DesignColumn> Cells)? Along(FixedDesign design, int termIndex)
    {
        var term = design.Terms[termIndex];
        return term.Variables.Where(variable => !design.Predictors[variable].IsFactor).ToList() is [var number]
            ? (design.Predictors[number], Sorted(design, term.Without(number)))
            : null;
    }

    /// <summary>For a cell, the weight of each column of the design in its mean.</summary>
    /// <param name="design">The design.</param>
    /// <param name="number">One that is not held at its mean.</param>
    /// <param name="values">Where each of its columns is held instead.</param>
    public static Func<DesignColumn, DesignColumn, double> Weights(
        FixedDesign design, Predictor? number = null, double[]? values = null)
    {
        double Average(Predictor predictor, int level) => predictor.IsFactor ? 1.0 / predictor.Levels.Length
            : (predictor.Variable == number?.Variable ? values! : predictor.AtMean)[level];

        return (cell, column) =>
        {
            double weight = 1;
            for (int index = 0; index < column.Levels.Length; index++)
            {
                var variable = column.Term.Variables[index];
                int place = cell.Term.Variables.IndexOf(variable);
                int level = column.Levels[index];
                weight *= place < 0 ? Average(design.Predictors[variable], level) : cell.Levels[place] == level ? 1 : 0;
            }

            return weight;
        };
    }

    private static List<DesignColumn> Sorted(FixedDesign design, Term term)
    {
        var order = Comparer<DesignColumn>.Create((a, b) => a.Levels.AsSpan().SequenceCompareTo(b.Levels.AsSpan()));
        return [.. DesignColumn.Cells(term, design.Predictors).Order(order)];
    }
}
