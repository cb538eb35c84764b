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

    /// <summary>Whether a cell is empty, or NaN, NA or n/a in any letter case.</summary>
    public static bool IsMissing(string cell) =>
        cell.Length <= 4 && cell.ToUpperInvariant() is "" or "NAN" or "NA" or "N/A" or "#N/A";

    /// <summary>
    /// The column of that name, or else the one that differs only in letter case, spaces or underscores, or else −1.
    /// </summary>
    public int IndexOf(string column) => Find(Columns, column);

    /// <summary>As <see cref="IndexOf"/>, but a column that is not there is bad input.</summary>
    public int Require(string column) => Require(Path, Columns, column);

    internal static int Find(IReadOnlyList<string> columns, string name)
    {
        int loose = -1;
        string folded = Fold(name.Replace('_', ' '));
        for (int i = 0; i < columns.Count; i++)
        {
            if (columns[i] == name)
            {
                return i;
            }

            loose = loose < 0 && Fold(columns[i].Replace('_', ' ')) == folded ? i : loose;
        }

        return loose;
    }

    internal static int Require(string path, IReadOnlyList<string> columns, string name) =>
        Find(columns, name) is >= 0 and var index
        ? index
        : throw new InputException($"{path}: there is no column '{name}'. Its columns are {Wording.List(columns, 30)}.");

    /// <summary>The warning for a column in which some levels differ only in letter case or spaces, or else null.</summary>
    public static string? WarnOfAlikeLevels(string column, IEnumerable<string?> cells)
    {
        var alike = cells.OfType<string>().Distinct().Where(cell => !IsMissing(cell)).GroupBy(Fold)
            .Where(group => group.Skip(1).Any()).Select(group => string.Join(" and ", group.Select(Wording.Quote))).ToList();
        return alike.Count == 0 ? null
            : $"In {Wording.Quote(column)}, levels differ only in letter case or spaces: {Wording.List(alike, 4)}. "
                + "They count as different; spell them alike if they are one.";
    }

    /// <summary>What is left of a name once letter case and spaces are set aside.</summary>
    internal static string Fold(string name) =>
        string.Concat(name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();
}
