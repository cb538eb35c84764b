namespace ActorCluster.Formats;

/// <summary>Takes the first row and column off a table where they are labels, not values.</summary>
internal static class Labels
{
    /// <summary>Whether names only count their places, as 0, 1, 2 or V1, V2, V3 do.</summary>
    public static bool AreCounting(IReadOnlyList<string> names)
    {
        string prefix = names[0][..Math.Max(0, names[0].Length - 1)];
        int first = names[0].EndsWith('0') ? 0 : 1;
        return prefix is "" or "V" or "X" or "Var" or "Column" && names.Index().All(name => name.Item == $"{prefix}{first + name.Index}");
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

        if (HasWordsFirst(grid) || grid.ColumnNames is ["" or "Unnamed: 0", ..])
        {
            grid = TakeRowNames(grid);
        }

        bool bare = grid is { RowNames: null, ColumnNames: null };
        if (bare && grid.Rows == grid.Columns)
        {
            return PeelSquare(grid, layout);
        }

        if (grid.ColumnNames is null && (Counts(grid.Row(0)) || IsBesideMatrix(grid.Transposed())))
        {
            grid = TakeColumnNames(grid);
        }
        else if (bare && HasCorner(grid))
        {
            return TakeColumnNames(TakeRowNames(grid));
        }

        bool timed = grid.ColumnNames?[0].ToUpperInvariant() is "TIME" or "T" or "TR" or "SECONDS" or "TIME (S)" or "FRAME" or "VOLUME";
        return grid.RowNames is null && (Counts(grid.Column(0)) || IsBesideMatrix(grid) || (timed && Rises(grid.Column(0))))
            ? TakeRowNames(grid)
            : grid;
    }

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

    public static bool HasWordsFirst(Grid grid) => grid.Words is [{ } words, ..] && 2 * words.Count(word => word is not null) > grid.Rows;

    public static Grid TakeRowNames(Grid grid) =>
        grid.WithoutColumns(1) with { RowNames = [.. Enumerable.Range(0, grid.Rows).Select(row => grid.LabelAt(row, 0))] };

    /// <summary>Whether the values are exactly 0…n−1 or 1…n. Two are too few to tell.</summary>
    public static bool Counts(IEnumerable<double> values)
    {
        double first = values.FirstOrDefault(double.NaN);
        return first is 0 or 1 && values.Skip(2).Any() && values.Index().All(value => value.Item == first + value.Index);
    }

    public static bool Rises(IEnumerable<double> values) => values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);

    private static Grid PeelSquare(Grid grid, Layout layout)
    {
        if (HasCorner(grid) && grid[0, 0] != 0)
        {
            return TakeColumnNames(TakeRowNames(grid));
        }

        // A table that a program wrote as an array, or that is said to be a matrix, is one as it stands.
        if (grid.Lines is null || layout == Layout.Matrix)
        {
            return grid;
        }

        if (HasCorner(grid))
        {
            return TakeColumnNames(TakeRowNames(grid))
                .Warn("The first row and column count upwards, and were taken for labels. If they are weights, add --layout matrix.");
        }

        return SquareTables.IsMatrix(grid) ? grid
            : Counts(grid.Row(0)) ? TakeColumnNames(grid)
            : Counts(grid.Column(0)) ? TakeRowNames(grid)
            : grid;
    }

    private static bool HasCorner(Grid grid) => Counts(grid.Row(0).Skip(1)) && Counts(grid.Column(0).Skip(1));

    /// <summary>Whether the first column holds an atlas's numbers: without it, the table is a matrix.</summary>
    private static bool IsBesideMatrix(Grid grid) => grid.Columns == grid.Rows + 1 && grid.Rows > 2
        && grid.Column(0).All(double.IsInteger) && grid.Column(0).Distinct().Count() == grid.Rows
        && SquareTables.IsMatrix(grid.WithoutColumns(1));

    private static Grid TakeColumnNames(Grid grid) =>
        grid.WithoutFirstRow() with { ColumnNames = [.. Enumerable.Range(0, grid.Columns).Select(column => grid.LabelAt(0, column))] };
}
