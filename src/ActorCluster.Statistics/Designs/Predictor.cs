using System.Globalization;

namespace ActorCluster.Statistics;

/// <summary>A variable on the rows of a model: numbers, or the codes of a factor's sorted levels.</summary>
internal sealed record Predictor(Variable Variable, double[] Numbers, int[] Codes, ImmutableArray<string> Levels, int Reference)
{
    public string Name => Variable.Column;

    public bool IsFactor => !Levels.IsEmpty;

    public static Predictor Of(Variable variable, DataFrame data, int[] rows, IReadOnlyDictionary<string, string> references)
    {
        var column = data[variable.Column].Select(rows);
        var predictor = variable.Transform == Transform.Factor || (variable.Transform == Transform.None && !column.IsNumeric)
            ? Factor(variable, column, data.LevelOrder, references.GetValueOrDefault(column.Name))
            : Number(variable, column);
        bool varies = predictor.IsFactor ? predictor.Levels.Length > 1 : predictor.Numbers.Min() < predictor.Numbers.Max();
        return varies ? predictor : throw new ModelException(
            $"'{column.Name}' has only one level, '{column.TextAt(0)}', in the {rows.Length} rows used, so it has no effect " +
            "to estimate. Take it out of the model.");
    }

    /// <summary>The same predictor near the scale of 1. The odd offset keeps any value from landing on zero.</summary>
    public Predictor Tamed()
    {
        if (IsFactor)
        {
            return this;
        }

        double mean = Numbers.Average(), range = Numbers.Max() - Numbers.Min();
        return this with { Numbers = [.. Numbers.Select(value => ((value - mean) / range) + (1 / Math.PI))] };
    }

    private static Predictor Number(Variable variable, DataColumn column)
    {
        var numbers = column.ToNumbers();
        double shift = variable.Transform == Transform.Center ? numbers.Average() : 0;
        return new Predictor(variable, [.. numbers.Select(value => value - shift)], [], [], 0);
    }

    private static Predictor Factor(Variable variable, DataColumn column, IComparer<string> order, string? reference)
    {
        // Numbers sort by value, and 1.0 is the level 1.
        bool byValue = variable.Transform == Transform.Factor && column.IsNumeric;
        string Label(string text) =>
            byValue && DataColumn.Parse(text) is > -1e15 and < 1e15 and var value
                ? (value + 0.0).ToString(CultureInfo.InvariantCulture)
                : text;

        string[] labels = [.. Enumerable.Range(0, column.Rows).Select(row => Label(column.TextAt(row)!))];
        ImmutableArray<string> levels =
            [.. labels.Distinct().OrderBy(label => byValue ? DataColumn.Parse(label) : 0).ThenBy(label => label, order)];
        var codes = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        int first = 0;
        return reference is null || codes.TryGetValue(Label(reference), out first)
            ? new Predictor(variable, [], [.. labels.Select(label => codes[label])], levels, first)
            : throw new ModelException(
                $"'{column.Name}' has no level '{reference}' to be the reference. " +
                $"{Wording.Choices(reference, levels, "levels")}");
    }
}
