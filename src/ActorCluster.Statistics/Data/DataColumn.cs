using System.Globalization;

namespace ActorCluster.Statistics;

/// <summary>A named column of numbers or of text. It holds numbers when every cell that is not missing is one.</summary>
public sealed class DataColumn
{
    private static readonly string[] AlwaysMissing = ["", "NA", "NaN", "n/a", "#N/A"];

    private readonly string?[]? texts;
    private readonly double[] numbers;

    private DataColumn(string name, string?[]? texts, double[] numbers, string? firstText)
    {
        Name = name;
        this.texts = texts;
        this.numbers = numbers;
        FirstText = firstText;
    }

    /// <summary>The name that formulas use.</summary>
    public string Name { get; }

    /// <summary>The number of rows.</summary>
    public int Rows => numbers.Length;

    /// <summary>Whether it holds numbers. A model treats any other column as a factor.</summary>
    public bool IsNumeric => FirstText is null;

    internal string? FirstText { get; }

    /// <summary>Makes a column of numbers, in which NaN is missing.</summary>
    public static DataColumn FromNumbers(string name, IEnumerable<double> values) => new(name, null, [.. values], null);

    /// <summary>
    /// Reads a column from the cells of a table. Empty cells, <c>NA</c>, <c>NaN</c> and <c>n/a</c> are missing.
    /// </summary>
    /// <param name="name">The column's name.</param>
    /// <param name="cells">One cell a row. Numbers have a decimal point under every locale.</param>
    /// <param name="missing">More cells that are missing. A number matches however it is written.</param>
    public static DataColumn FromText(string name, IEnumerable<string> cells, IEnumerable<string>? missing = null)
    {
        var words = new HashSet<string>(AlwaysMissing.Concat(missing ?? []), StringComparer.OrdinalIgnoreCase);
        var codes = words.Select(Parse).Where(double.IsFinite).ToHashSet();
        string?[] texts = [.. cells.Select(cell => cell.Trim())];
        var numbers = new double[texts.Length];
        for (int row = 0; row < texts.Length; row++)
        {
            numbers[row] = Parse(texts[row]!);
            if (words.Contains(texts[row]!) || codes.Contains(numbers[row]))
            {
                (texts[row], numbers[row]) = (null, double.NaN);
            }
        }

        string? firstText = texts.Where((text, row) => text is not null && double.IsNaN(numbers[row])).FirstOrDefault();
        return new DataColumn(name, texts, numbers, firstText);
    }

    /// <summary>A cell as text, or null if it is missing.</summary>
    public string? TextAt(int row) =>
        texts is not null ? texts[row] : double.IsNaN(numbers[row]) ? null : numbers[row].ToString(CultureInfo.InvariantCulture);

    /// <summary>All cells as numbers, with NaN where one is missing.</summary>
    /// <exception cref="ModelException">A cell is text, or infinite.</exception>
    public double[] ToNumbers()
    {
        string? bad = FirstText ?? (Array.FindIndex(numbers, double.IsInfinity) is >= 0 and int row ? TextAt(row) : null);
        return bad is null ? [.. numbers] : throw new ModelException(
            $"The column '{Name}' must hold numbers, but holds '{bad}'. If that marks a missing value, name it in --na.");
    }

    internal static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    internal bool IsMissing(int row) => texts is null ? double.IsNaN(numbers[row]) : texts[row] is null;

    internal double NumberAt(int row) => numbers[row];

    // Text stays text, though the chosen cells may all look like numbers.
    internal DataColumn Select(IReadOnlyList<int> rows) =>
        new(Name, texts is null ? null : [.. rows.Select(row => texts[row])], [.. rows.Select(row => numbers[row])], FirstText);
}
