namespace ActorCluster.Formats;

/// <summary>Takes the ids and headings off a table whose rows or columns are networks.</summary>
internal static class VectorLabels
{
    private const int MostIdColumns = 6;

    /// <summary>The table with a network in each row. A single column is one network under either layout.</summary>
    public static Grid AsRows(Grid grid, Layout layout)
    {
        bool indexed = grid.Columns > 1
            && (Labels.HasWordsFirst(grid) || grid.ColumnNames is ["", ..] || Labels.Counts(grid.Column(0)));
        bool down = layout == Layout.ColumnPerNetwork || grid.Columns == 1
            || (grid.Columns == 2 && (indexed || Labels.HasCorner(grid)));
        grid = Labels.HasCorner(grid) ? Labels.TakeBoth(grid) : down && indexed ? Labels.TakeRowNames(grid) : grid;
        if (!down || grid.Rows == 1)
        {
            return grid;
        }

        Labels.CheckNoWords(grid);
        return grid.Transposed();
    }

    /// <summary>How many of the first columns say whose each row is.</summary>
    public static int CountIds(Grid grid)
    {
        int lead = Math.Max(Labels.WordColumns(grid), grid.ColumnNames is ["" or "Unnamed: 0", ..] ? 1 : 0);
        int whole = lead;
        while (whole < Math.Min(MostIdColumns, grid.Columns - 1) && grid.Column(whole).All(double.IsInteger))
        {
            whole++;
        }

        var counts = Enumerable.Range(lead, whole - lead + 1);
        if (grid.ColumnNames is { } names && Enumerable.Range(lead, Math.Min(MostIdColumns, grid.Columns - lead))
            .FirstOrDefault(count => PairNames.Of(names[count..]) is not null, -1) is >= 0 and var named)
        {
            return named;
        }

        // 4,096 values are 64 × 64, but also an id and the triangle of 91 regions. An id is no value even if only that would fit.
        if (whole > lead && Packing.Fits(grid.Columns - lead))
        {
            return IsId(grid.WithoutColumns(lead)) ? lead + 1 : lead;
        }

        // Among counts, nothing tells a second column of ids from a value.
        int most = Labels.HasFractions(grid.WithoutColumns(whole)) ? whole : lead + 1;
        return counts.FirstOrDefault(count => count <= most && Packing.Fits(grid.Columns - count), lead);
    }

    /// <summary>The table without so many columns, which name its rows: as few of them as tell the rows apart.</summary>
    public static Grid TakeIds(Grid grid, int count)
    {
        if (count == 0)
        {
            return grid;
        }

        bool indexFirst = count > 1 && grid.ColumnNames is ["" or "Unnamed: 0", ..] && !Labels.HasWordsFirst(grid);
        string[] names = [.. Enumerable.Repeat("", grid.Rows)];
        int column = indexFirst ? 1 : 0;
        do
        {
            names = [.. names.Select((name, row) => Wording.Join(name, grid.LabelAt(row, column)))];
        }
        while (++column < count && names.Distinct().Count() < grid.Rows);
        return grid.WithoutColumns(count) with { RowNames = names };
    }

    private static bool IsId(Grid grid)
    {
        bool distinct = grid.Column(0).Distinct().Count() == grid.Rows && (grid.Rows > 1 || grid[0, 0] > 1);
        bool folds = Packing.IsSquare(grid.Columns) && SquareTables.IsMatrix(Packing.Folded(grid, 0));
        return Labels.IsSubjectHeading(grid.ColumnNames?[0], orId: true)
            || (distinct && !folds && ((Packing.IsSquare(grid.Columns) && Packing.Fits(grid.Columns - 1))
                || Labels.HasFractions(grid.WithoutColumns(1))));
    }
}
