namespace ActorCluster.Formats;

/// <summary>A whole table with a header, in memory. <see cref="TableReader"/> says which forms are read.</summary>
public sealed record TextTable(string Path, ImmutableArray<string> Columns, ImmutableArray<TableRow> Rows)
{
    internal int HeaderLine { get; init; }

    /// <inheritdoc cref="TableReader.Open"/>
    public static TextTable Read(string path, string? expectedColumn = null)
    {
        using var reader = TableReader.Open(path, expectedColumn);
        return new TextTable(path, reader.Columns, [.. reader.Rows()]) { HeaderLine = reader.HeaderLine };
    }

    /// <summary>
    /// The column of that name, or else the one that differs only in letter case, spaces or underscores, or else −1.
    /// </summary>
    public int IndexOf(string column) => Find(Columns, column);

    /// <summary>As <see cref="IndexOf"/>, but a column that is not there is bad input.</summary>
    public int Require(string column) => Require(Path, Columns, column);

    internal static int Find(IReadOnlyList<string> columns, string name)
    {
        int loose = -1;
        string folded = CellText.Fold(name.Replace('_', ' '));
        for (int i = 0; i < columns.Count; i++)
        {
            if (columns[i] == name)
            {
                return i;
            }

            loose = loose < 0 && CellText.Fold(columns[i].Replace('_', ' ')) == folded ? i : loose;
        }

        return loose;
    }

    internal static int Require(string path, IReadOnlyList<string> columns, string name) =>
        Find(columns, name) is >= 0 and var index
        ? index
        : throw new InputException($"{path}: there is no column '{name}'. Its columns are {Wording.List(columns, 30)}.");
}
