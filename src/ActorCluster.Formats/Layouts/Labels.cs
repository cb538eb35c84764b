namespace ActorCluster.Formats;

/// <summary>Takes the first row and column off a table where they are labels, not values.</summary>
internal static class Labels
{
    private static readonly string[] TimeColumns = ["time", "t", "TR", "seconds", "time (s)", "frame", "volume"];

    private static readonly string[] SubjectColumns =
        ["subject", "subjectid", "subj", "subjid", "sub", "subid", "participant", "participantid", "srcsubjectid", "eid"];

    public static bool IsSubjectHeading(string? name, bool orId = false) =>
        string.Concat(name?.Where(char.IsLetter) ?? "").ToLowerInvariant() is var letters
        && (SubjectColumns.Contains(letters) || (orId && letters == "id"));

    /// <summary>Whether a name is like sub-01 or Subject3.</summary>
    public static bool IsSubject(string name) => name.StartsWith("sub-", StringComparison.Ordinal)
        || (name.Any(char.IsAsciiDigit) && IsSubjectHeading(name));

    /// <summary>Whether names only count their places, as 0, 1, 2 or V1, V2, V3 do.</summary>
    public static bool AreCounting(IReadOnlyList<string> names)
    {
        string prefix = names[0][..Math.Max(0, names[0].Length - 1)];
        int first = names[0].EndsWith('0') ? 0 : 1;
        return prefix is "" or "V" or "X" or "Var" or "Column"
            && names.Index().All(name => name.Item == $"{prefix}{first + name.Index}");
    }

    public static Grid Peel(Grid grid, Layout layout)
    {
        // AFNI's 3dROIstats starts each row with the file and the volume.
        if (grid.ColumnNames is [_, "Sub-brick", _, ..])
        {
            return grid.WithoutColumns(2);
        }

        if (grid.Rows < 2 || grid.Columns < 2 || grid.RowNames is not null)
        {
            return grid;
        }

        if (WordColumns(grid) is > 1 and var labels && labels < grid.Columns - 1)
        {
            return TakeRowNames(grid, labels);
        }

        if (HasCorner(grid))
        {
            return TakeBoth(grid);
        }

        if (HasWordsFirst(grid) || grid.ColumnNames is ["" or "Unnamed: 0", ..])
        {
            grid = TakeRowNames(grid);
        }

        if (grid is { RowNames: null, ColumnNames: null } && grid.Rows == grid.Columns)
        {
            // Labels on both sides with 0 in the corner look like a symmetric matrix, so they must be unlike its values.
            if (layout != Layout.Matrix && grid[0, 0] == 0
                && ((grid.Lines is not null && CountsBothWays(grid)) || IsNumberedBothWays(grid)))
            {
                return TakeBoth(grid).Warn("The first row and column count upwards, and were taken for labels. "
                    + "If they are weights, add --layout matrix.");
            }

            if (grid.Lines is null || (SquareTables.IsMatrix(grid) && !LabelsStrictTriangle(grid)))
            {
                return grid;
            }
        }

        if (grid.ColumnNames is null && (Counts(grid.Row(0)) || (AreIds(grid.Row(0)) && IsMatrix(TakeColumnNames(grid)))))
        {
            grid = TakeColumnNames(grid);
        }

        var first = grid.Column(0);
        bool timed = TimeColumns.Contains(grid.ColumnNames?[0], StringComparer.OrdinalIgnoreCase) && Rises(first);
        bool labelled = grid.RowNames is null && (timed || Counts(first) || (AreIds(first) && IsMatrix(TakeRowNames(grid))));
        return labelled ? TakeRowNames(grid) : grid;
    }

    /// <summary>Whether whole numbers head the columns, after a corner that is empty or a word, with labels below it.</summary>
    public static bool HasCorner(Grid grid)
    {
        if (grid.ColumnNames is not null || grid.Rows < 3 || !double.IsNaN(grid[0, 0]) || !AreIds(grid.Row(0).Skip(1)))
        {
            return false;
        }

        // A matrix of counts with an empty diagonal also has the same whole numbers along both edges.
        var (across, down) = (grid.Row(0).Skip(1), grid.Column(0).Skip(1));
        return grid.WordAt(1, 0) is not null ? grid.WordAt(0, 0) is null || Counts(across)
            : across.SequenceEqual(down) && grid.WordAt(0, 0) is null
                ? !double.IsNaN(grid[1, 1]) || Counts(across) || HasFractions(grid)
            : Counts(down) || (AreIds(down) && Rises(across));
    }

    public static Grid TakeBoth(Grid grid) => TakeColumnNames(TakeRowNames(grid));

    /// <summary>Refuses any word that is left among the values.</summary>
    public static void CheckNoWords(Grid grid)
    {
        for (int column = 0; column < Math.Min(grid.Words.Length, grid.Columns); column++)
        {
            if (grid.Words[column] is { } words && Array.FindIndex(words, word => word is not null) is >= 0 and var row)
            {
                throw Grid.NotANumber(words[row]!, grid.PlaceOf(row, column));
            }
        }
    }

    public static bool HasWordsFirst(Grid grid) => HasWords(grid, 0);

    public static bool HasWords(Grid grid, int column) =>
        grid.Words.ElementAtOrDefault(column) is { } words && 2 * words.Count(word => word is not null) > grid.Rows;

    /// <summary>How many columns of labels lead the table: up to the last of words, with whole numbers between them.</summary>
    public static int WordColumns(Grid grid) => 1 + Enumerable.Range(0, Math.Min(grid.Words.Length, grid.Columns))
        .TakeWhile(column => grid.Column(column).All(value => double.IsNaN(value) || double.IsInteger(value))
            || (HasWords(grid, column + 1) && grid.ColumnNames?[column] == grid.ColumnNames?[column + 1]))
        .LastOrDefault(column => HasWords(grid, column), -1);

    /// <summary>Whether some of the first values are not whole numbers.</summary>
    public static bool HasFractions(Grid grid) => Enumerable.Range(0, grid.Rows).SelectMany(grid.Row).Take(20_000)
        .Any(value => double.IsFinite(value) && !double.IsInteger(value));

    public static Grid TakeRowNames(Grid grid) =>
        grid.WithoutColumns(1) with { RowNames = [.. Enumerable.Range(0, grid.Rows).Select(row => grid.LabelAt(row, 0))] };

    /// <summary>Whether the values are exactly 0…n−1 or 1…n. Two are too few to tell.</summary>
    public static bool Counts(IEnumerable<double> values)
    {
        double first = values.FirstOrDefault(double.NaN);
        return first is 0 or 1 && values.Skip(2).Any() && values.Index().All(value => value.Item == first + value.Index);
    }

    public static bool Rises(IEnumerable<double> values) => values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>A triangle without its diagonal, and with numbers along one side, has the shape of a triangle with it.</summary>
    private static bool LabelsStrictTriangle(Grid grid) =>
        (AreIds(grid.Row(0)) && Rises(grid.Row(0)) && SquareTables.WithEmptyRegions(TakeColumnNames(grid)) is not null)
        || (AreIds(grid.Column(0)) && Rises(grid.Column(0)) && SquareTables.WithEmptyRegions(TakeRowNames(grid)) is not null);

    /// <summary>
    /// Of several columns of labels, the names are the one that the header repeats, or the last that has no two alike.
    /// </summary>
    private static Grid TakeRowNames(Grid grid, int columns)
    {
        var rest = grid.WithoutColumns(columns);
        var labels = Enumerable.Range(0, columns).Reverse()
            .Select(column => Enumerable.Range(0, grid.Rows).Select(row => grid.LabelAt(row, column)).ToArray()).ToList();
        var distinct = labels.FindAll(names => names.Distinct().Count() == names.Length);
        return rest with
        {
            RowNames = distinct.Find(names => rest.ColumnNames?.All(names.Contains) == true) ?? distinct.FirstOrDefault()
                ?? [.. labels[1].Zip(labels[0], Wording.Join)],
        };
    }

    /// <summary>Whether an atlas's numbers, in order, run along both edges.</summary>
    private static bool IsNumberedBothWays(Grid grid) => grid.Rows > 4 && AreIds(grid.Row(0)) && Rises(grid.Row(0))
        && grid.Row(0).SequenceEqual(grid.Column(0)) && (HasFractions(grid) || (grid.Lines is not null && grid.Rows > 8));

    private static bool CountsBothWays(Grid grid) => Counts(grid.Row(0)) && Counts(grid.Column(0));

    /// <summary>Whether the values could be an atlas's numbers for its regions.</summary>
    public static bool AreIds(IEnumerable<double> values) =>
        values.All(double.IsInteger) && values.Skip(1).Any() && values.Distinct().Count() == values.Count();

    private static bool IsMatrix(Grid grid) =>
        grid.Rows > 2 && ((grid.Rows == grid.Columns && SquareTables.IsMatrix(grid))
            || SquareTables.WithEmptyRegions(grid) is not null);

    public static Grid TakeColumnNames(Grid grid) => grid.WithoutFirstRow() with
    {
        ColumnNames = [.. Enumerable.Range(0, grid.Columns).Select(column => grid.LabelAt(0, column))],
    };
}
