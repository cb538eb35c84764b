namespace ActorCluster.Formats;

/// <summary>Takes the first row and column off a table where they are labels, not values.</summary>
internal static class Labels
{
    private static readonly string[] TimeColumns = ["time", "t", "TR", "seconds", "time (s)", "frame", "volume"];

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

        if (HasCorner(grid))
        {
            bool sure = Counts(grid.Row(0).Skip(1)) || HasFractions(grid) || grid.WordAt(0, 0) is not null
                || grid.WordAt(1, 0) is not null;
            return TakeBoth(grid).Warn(sure ? null
                : "The corner is empty, so the first row and column were taken for labels. If they are weights, write 0 there.");
        }

        if (HasWordsFirst(grid) || grid.ColumnNames is ["" or "Unnamed: 0", ..])
        {
            grid = TakeRowNames(grid);
        }

        if (grid is { RowNames: null, ColumnNames: null } && grid.Rows == grid.Columns)
        {
            // Labels on both sides with 0 in the corner look like a symmetric matrix, so only text is taken that way.
            if (grid.Lines is not null && layout != Layout.Matrix && grid[0, 0] == 0 && CountsBothWays(grid))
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
    public static void CheckNoWords(Grid grid, int firstColumn = 0)
    {
        for (int column = firstColumn; column < Math.Min(grid.Words.Length, grid.Columns); column++)
        {
            if (grid.Words[column] is { } words && Array.FindIndex(words, word => word is not null) is >= 0 and var row)
            {
                throw Grid.NotANumber(words[row]!, grid.PlaceOf(row, column));
            }
        }
    }

    public static bool HasWordsFirst(Grid grid) =>
        grid.Words is [{ } words, ..] && 2 * words.Count(word => word is not null) > grid.Rows;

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

    private static bool HasFractions(Grid grid) => !grid.Row(1).Concat(grid.Row(2)).Where(double.IsFinite).All(double.IsInteger);

    private static bool CountsBothWays(Grid grid) => Counts(grid.Row(0)) && Counts(grid.Column(0));

    /// <summary>Whether the values could be an atlas's numbers for its regions.</summary>
    public static bool AreIds(IEnumerable<double> values) =>
        values.All(double.IsInteger) && values.Skip(1).Any() && values.Distinct().Count() == values.Count();

    private static bool IsMatrix(Grid grid) =>
        grid.Rows > 2 && ((grid.Rows == grid.Columns && SquareTables.IsMatrix(grid))
            || SquareTables.WithEmptyRegions(grid) is not null);

    private static Grid TakeColumnNames(Grid grid) => grid.WithoutFirstRow() with
    {
        ColumnNames = [.. Enumerable.Range(0, grid.Columns).Select(column => grid.LabelAt(0, column))],
    };
}
