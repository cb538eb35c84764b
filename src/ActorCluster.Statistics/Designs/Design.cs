namespace ActorCluster.Statistics;

/// <summary>All that a formula and some rows of a frame decide before any outcome is seen.</summary>
internal sealed class Design
{
    public Design(Formula formula, DataFrame data, int[] rows, IReadOnlyDictionary<string, string> references)
    {
        if (rows.Length < 3)
        {
            throw new ModelException($"Too few rows: {rows.Length} of {data.Rows} have a value in every column of the model.");
        }

        Rows = rows;
        var predictors = formula.Fixed.Concat(formula.Random.SelectMany(term => term.Effects))
            .SelectMany(term => term.Variables).Distinct()
            .ToDictionary(variable => variable, variable => Predictor.Of(variable, data, rows, references));
        Fixed = new FixedDesign(formula.Fixed, predictors, rows.Length);
        Random = new RandomDesign(
            formula.Random.Select(term => new RandomEffects(term, Grouping.Of(term.Grouping.Columns, data, rows), predictors)),
            Fixed.Basis);
        Hypotheses = TypeThree.Hypotheses(Fixed);
    }

    /// <summary>The rows of the frame that are used.</summary>
    public int[] Rows { get; }

    public FixedDesign Fixed { get; }

    public RandomDesign Random { get; }

    /// <summary>For each fixed term, the contrasts that its test sets to zero.</summary>
    public double[][][] Hypotheses { get; }

    public int ResidualDf => Rows.Length - Fixed.Basis.Count;

    public int IndexOf(string term) =>
        Fixed.Terms.Select(known => known.Name).ToList().IndexOf(term) is >= 0 and int index
            ? index
            : throw new ArgumentException($"The model has no term '{term}'.", nameof(term));
}
