namespace ActorCluster.Statistics;

/// <summary>The weights that turn coefficients into the marginal means of a term, as emmeans defines them.</summary>
internal static class MarginalGrid
{
    /// <summary>The cells of a term in sort order, or none if it involves a number.</summary>
    public static List<DesignColumn> Cells(FixedDesign design, int termIndex)
    {
        var term = design.Terms[termIndex];
        var order = Comparer<DesignColumn>.Create((a, b) => a.Levels.AsSpan().SequenceCompareTo(b.Levels.AsSpan()));
        return term.Variables.All(variable => design.Predictors[variable].IsFactor)
            ? [.. DesignColumn.Cells(term, design.Predictors).Order(order)]
            : [];
    }

    /// <summary>For a cell, the weight of each column of the design in its mean.</summary>
    public static Func<DesignColumn, DesignColumn, double> Weights(FixedDesign design)
    {
        static double Average(Predictor predictor, int level) =>
            predictor.IsFactor ? 1.0 / predictor.Levels.Length : predictor.AtMean[level];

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
}
