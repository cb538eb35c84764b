using System.Runtime.CompilerServices;

namespace ActorCluster.Formats;

/// <summary>The empty columns and rows around a table. In a matrix, they may be regions that have no values.</summary>
internal readonly record struct Margins(int Left, int Right, int Below);

/// <summary>A place on one axis of an array. Both count from 1.</summary>
internal readonly record struct AxisIndex(int Axis, int Index)
{
    /// <summary>The covariate that holds the index.</summary>
    public string Column => $"axis{Axis}";
}

/// <summary>A table of numbers as a file holds it: a view of a buffer, with the labels and places that go with it.</summary>
internal sealed record Grid(double[] Values, int Rows, int Columns)
{
    public int Offset { get; init; }

    public int RowStep { get; init; } = Columns;

    public int ColumnStep { get; init; } = 1;

    public string[]? ColumnNames { get; init; }

    public string[]? RowNames { get; init; }

    /// <summary>
    /// For each of the first columns, the words that it holds in place of numbers, by row. Null if it has none.
    /// </summary>
    public string?[]?[] Words { get; init; } = [];

    /// <summary>The line of each row, in a text.</summary>
    public int[]? Lines { get; init; }

    /// <summary>The place of each row among all rows, the empty ones too: they are time points that were censored.</summary>
    public int[]? Times { get; init; }

    /// <summary>Columns of the file that lie to the left of this view.</summary>
    public int SkippedColumns { get; init; }

    public Margins Margins { get; init; }

    /// <summary>The layout, where the format states it.</summary>
    public Layout Layout { get; init; }

    /// <summary>The format states that the values are Fisher z.</summary>
    public bool HoldsFisherZ { get; init; }

    /// <summary>
    /// The regions' names, which Brainstorm gives apart from its vectors. Its triangles are lower, with the diagonal.
    /// </summary>
    public string[]? RegionNames { get; init; }

    /// <summary>It is one of a file's variables or sheets, so <c>--variable</c> does not mean one of its columns.</summary>
    public bool WasChosen { get; init; }

    public string Shape => $"{Wording.Count(Rows, "row")} and {Wording.Count(Columns, "column")}";

    /// <summary>The format and variable, in words.</summary>
    public string Source { get; init; } = "text";

    /// <summary>What tells this table from the others of its file. Empty if it is alone.</summary>
    public string Part { get; init; } = "";

    /// <summary>So much of <see cref="Part"/> as is a name, not a number in order.</summary>
    public string Label { get; init; } = "";

    /// <summary>Where it is one table of an array with four axes, its places on the two that do not count regions.</summary>
    public AxisIndex[] Indices { get; init; } = [];

    /// <summary>Where nothing but its values shows that its rows are time, what they show.</summary>
    public TimeAxis? TimeAxis { get; init; }

    public ImmutableArray<string> Warnings { get; init; } = [];

    public double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[Offset + (row * RowStep) + (column * ColumnStep)];
    }

    public static BadFileException NotANumber(string word, string place) =>
        new($"{Wording.Quote(word)} is not a number. Correct it, or write NaN for no value.", place);

    public string PlaceOf(int row, int column) => $"{PlaceOf(row)}, column {SkippedColumns + column + 1}";

    public string PlaceOf(int row) => Lines is null ? $"row {row + 1}" : $"line {Lines[row]}";

    public string? WordAt(int row, int column) => column < Words.Length ? Words[column]?[row] : null;

    /// <summary>A cell as a label: its word, or its number.</summary>
    public string LabelAt(int row, int column) => WordAt(row, column) ?? LabelOf(this[row, column]);

    public static string LabelOf(double value) => double.IsNaN(value) ? "" : $"{value + 0.0}";

    public IEnumerable<double> Row(int row) => Enumerable.Range(0, Columns).Select(column => this[row, column]);

    public IEnumerable<double> Column(int column) => Enumerable.Range(0, Rows).Select(row => this[row, column]);

    public Grid Warn(string? warning) => warning is null ? this : this with { Warnings = Warnings.Add(warning) };

    /// <summary>Rows for columns. Places are lost.</summary>
    public Grid Transposed() => this with
    {
        Rows = Columns,
        Columns = Rows,
        RowStep = ColumnStep,
        ColumnStep = RowStep,
        ColumnNames = RowNames,
        RowNames = ColumnNames,
        Words = [],
        Lines = null,
        Times = null,
        SkippedColumns = 0,
        Margins = default,
    };

    /// <summary>A square part of the numbers alone.</summary>
    public Grid Corner(int top, int left, int size) => new(Values, size, size)
    {
        Offset = Offset + (top * RowStep) + (left * ColumnStep),
        RowStep = RowStep,
        ColumnStep = ColumnStep,
    };

    public Grid WithoutColumns(int count) => count == 0 ? this : this with
    {
        Columns = Columns - count,
        Offset = Offset + (count * ColumnStep),
        ColumnNames = ColumnNames?[count..],
        Words = Words[Math.Min(count, Words.Length)..],
        SkippedColumns = SkippedColumns + count,
        Margins = Margins with { Left = 0 },
    };

    public Grid WithoutFirstRow() => this with
    {
        Rows = Rows - 1,
        Offset = Offset + RowStep,
        RowNames = RowNames?[1..],
        Words = Array.ConvertAll(Words, words => words?[1..]),
        Lines = Lines?[1..],
        Times = Times?[1..].Select(time => time - Times[0] - 1).ToArray(),
    };
}
