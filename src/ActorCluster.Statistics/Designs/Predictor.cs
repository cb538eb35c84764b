using System.Globalization;

namespace ActorCluster.Statistics;

/// <summary>A variable on the rows of a model: numbers, or the codes of a factor's sorted levels.</summary>
/// <param name="Variable">What the formula says.</param>
/// <param name="Columns">A number's one column, or a polynomial's for each degree. A factor has none.</param>
/// <param name="Codes">A factor's level in each row.</param>
/// <param name="Levels">A factor's levels, or a polynomial's degrees.</param>
/// <param name="Reference">The level that the others are compared with.</param>
internal sealed record Predictor(Variable Variable, double[][] Columns, int[] Codes, ImmutableArray<string> Levels, int Reference)
{
    public string Name => Variable.Name;

    public bool IsFactor => Columns.Length == 0;

    public double[] Numbers => Columns[0];

    /// <summary>Each column's value where the frame's own number is at its mean, which is where emmeans holds it.</summary>
    public double[] AtMean { get; private init; } = [];

    /// <summary>Each column's standard deviation.</summary>
    public double[] Spreads { get; private init; } = [];

    public static Predictor Of(Variable variable, DataFrame data, int[] rows, IReadOnlyDictionary<string, string> references)
    {
        var column = data[variable.Column].Select(rows);
        var predictor = variable.IsFactorOf(column)
            ? Factor(variable, column, data.LevelOrder, references.GetValueOrDefault(column.Name))
            : Number(variable, column);
        bool varies = predictor.IsFactor ? predictor.Levels.Length > 1 : predictor.Numbers.Min() < predictor.Numbers.Max();
        if (!varies)
        {
            throw Constant(column.Name, column.TextAt(0), rows.Length);
        }

        return predictor;
    }

    /// <summary>A number that is known only by its sums, so that its columns have no values.</summary>
    public static Predictor Summed(Variable variable, double[] atMean, double[] spreads) =>
        Numeric(variable, Array.ConvertAll(atMean, _ => Array.Empty<double>()), atMean, spreads);

    public static ModelException Constant(string column, string? value, int rows) => new(
        $"'{column}' has only one level, '{value}', in the {rows} rows used, so it has no effect to estimate. " +
        "Take it out of the model.");

    /// <summary>The same predictor near the scale of 1. The odd offset keeps any value from landing on zero.</summary>
    public Predictor Tamed() => this with { Columns = Array.ConvertAll(Columns, Tame) };

    private static double[] Tame(double[] numbers)
    {
        double mean = numbers.Average(), range = numbers.Max() - numbers.Min();
        return [.. numbers.Select(value => ((value - mean) / range) + (1 / Math.PI))];
    }

    private static Predictor Number(Variable variable, DataColumn column)
    {
        var numbers = column.ToNumbers();
        double typical = numbers.Average();
        if (variable.Logged)
        {
            numbers = Logarithms(column.Name, numbers);
            typical = Math.Log(typical);
        }

        if (variable.Transform == Transform.Poly && numbers.Min() < numbers.Max())
        {
            var (columns, atMean) = Polynomials.Of(numbers, variable.Degree, typical) ?? throw new ModelException(
                $"{variable.Name} needs more than {variable.Degree} distinct values, and '{column.Name}' has " +
                $"{numbers.Distinct().Count()} in the rows used. Lower the degree, or write factor({column.Name}).");
            return Numeric(variable, columns, atMean);
        }

        double shift = variable.Transform == Transform.Center ? numbers.Average() : 0;
        double[] shifted = [.. numbers.Select(value => value - shift)];
        return Numeric(variable, [shifted], [variable.Logged ? typical - shift : shifted.Average()]);
    }

    private static Predictor Numeric(Variable variable, double[][] columns, double[] atMean, double[]? spreads = null)
    {
        var degrees = Enumerable.Range(1, columns.Length).Select(degree => degree.ToString(CultureInfo.InvariantCulture));
        return new Predictor(variable, columns, [], columns.Length > 1 ? [.. degrees] : [], 0)
        {
            AtMean = atMean,
            Spreads = spreads ?? Array.ConvertAll(columns, Spread),
        };
    }

    private static double Spread(double[] numbers)
    {
        double mean = numbers.Average();
        return Math.Sqrt(numbers.Sum(value => (value - mean) * (value - mean)) / (numbers.Length - 1));
    }

    public static double[] Logarithms(string name, double[] numbers)
    {
        if (numbers.Count(value => value <= 0) is > 0 and int count)
        {
            throw new ModelException(
                $"log({name}) needs values above 0, and {count} of the rows used have 0 or less. Leave them out with " +
                $"--where \"{name}>0\", or name a code for a missing value in --na.");
        }

        return Array.ConvertAll(numbers, Math.Log);
    }

    public static Predictor Factor(Variable variable, DataColumn column, IComparer<string> order, string? reference)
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
