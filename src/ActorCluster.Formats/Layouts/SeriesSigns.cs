using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>Any table can be read as time series, so this looks for signs that it is something else.</summary>
internal static class SeriesSigns
{
    private const string IfSeries = "If it is time series after all, add --layout timeseries.";

    private static readonly string[] TimePrefixes = ["", "t", "tp", "tr", "time", "timepoint", "vol", "volume", "frame", "scan"];

    /// <summary>The table with time in its rows and no labels among its values.</summary>
    /// <param name="whole">The table before any labels were taken off it.</param>
    /// <param name="layout">Where it was asked for, most signs against it give a warning in place of a refusal.</param>
    public static Grid AsSeries(Grid grid, Grid whole, Layout layout)
    {
        if (grid.Rows != grid.Columns && MatrixBlock.Starts(grid))
        {
            throw new BadFileException($"it starts as a matrix does, but has {grid.Shape}. Save one whole matrix in it.");
        }

        if (Against(grid, whole, layout) is { } sign)
        {
            if (layout == Layout.Auto)
            {
                throw new BadFileException($"{sign} {IfSeries}");
            }

            grid = grid.Warn($"It was read as time series, but {sign}");
        }

        grid = WithoutNumberLabels(grid, layout);
        return layout == Layout.RegionsByTime ? grid.Transposed() : layout == Layout.Auto ? grid.Warn(Sideways(grid)) : grid;
    }

    private static string? Against(Grid grid, Grid whole, Layout layout)
    {
        int side = Math.Min(grid.Rows, grid.Columns);
        if (grid.Rows == grid.Columns)
        {
            return SquareTables.ShowsMatrix(grid) ? "it is a matrix. Leave out --layout." : null;
        }

        if (grid is { RowNames: { } rows, ColumnNames: { } columns } && !Labels.AreCounting(rows)
            && 2 * rows.Intersect(columns).Count() > side
            && (layout == Layout.Auto || !char.IsAsciiDigit(rows[0].FirstOrDefault())))
        {
            return $"it starts as a matrix does, but has {grid.Shape}. Save one whole matrix in it.";
        }

        if (side == 1 && layout == Layout.Auto)
        {
            throw new BadFileException(
                $"it has {grid.Shape}. Check its separator; if it is one network, add --layout row-per-network.");
        }

        if (layout == Layout.Auto && grid.Columns == 2 && grid.Column(0).Concat(grid.Column(1)).All(double.IsInteger))
        {
            return "it has two columns of whole numbers. If they are edges, add a third for the weight.";
        }

        return Networks(grid) ?? Subjects(whole);
    }

    /// <summary>36 subjects × 66 edges are triangles both ways, and advice for the wrong way would scramble them.</summary>
    private static string? Networks(Grid grid)
    {
        var (rows, columns) = (WithoutIds(grid), WithoutIds(grid.Transposed()));
        var (inRows, inColumns) = (SignOf(rows), SignOf(columns));
        bool byRow = inRows is not null && (inRows.ShowsSide || inColumns is not { ShowsSide: true });
        if ((byRow ? inRows : inColumns) is not { } sign)
        {
            return null;
        }

        bool eitherWay = sign.ShowsSide
            ? inRows is { ShowsSide: true } && inColumns is { ShowsSide: true }
            : Packing.Fits(rows.Columns) && Packing.Fits(columns.Columns);
        string vector = byRow ? "row" : "column";
        return eitherWay
            ? "its values look like connectivity. Give --layout row-per-network if each row is a network, "
                + "or --layout column-per-network if each column is."
            : $"each {vector} {sign.Words}. Give --layout {vector}-per-network.";

        static Grid WithoutIds(Grid vectors) => VectorLabels.TakeIds(vectors, VectorLabels.CountIds(vectors));

        static VectorSign? SignOf(Grid vectors) => PairNames.Of(vectors.ColumnNames) is null
            ? VectorSigns.Of(vectors)
            : new("holds values named for pairs of regions", ShowsSide: true);
    }

    /// <summary>A column of different subjects, or rows or columns that are named for them.</summary>
    private static string? Subjects(Grid grid)
    {
        static bool AreSubjects(IEnumerable<string> names) => names.Distinct().Skip(1).Any() && names.All(Labels.IsSubject);
        var headed = Enumerable.Range(0, Math.Min(3, grid.Columns))
            .Where(column => Labels.IsSubjectHeading(grid.ColumnNames?[column], orId: Packing.Fits(grid.Columns - 1)
                && !Labels.Counts(grid.Column(column))));
        IEnumerable<string> Cells(int column) => Enumerable.Range(0, grid.Rows).Select(row => grid.LabelAt(row, column));
        return headed.Any(column => Cells(column).Distinct().Skip(1).Any())
            || (Labels.HasWordsFirst(grid) && AreSubjects(Cells(0)))
            ? "its rows belong to different subjects. If each is a network, give --layout row-per-network; "
                + "if they are time points, save a file for each subject."
            : grid.ColumnNames is { } names && AreSubjects(names.Skip(1))
                ? "its columns are named for subjects. If each is a network, give --layout column-per-network."
            : null;
    }

    /// <summary>
    /// An atlas's numbers, or times, in the first row or column would pass for values, and swamp every correlation.
    /// </summary>
    private static Grid WithoutNumberLabels(Grid grid, Layout layout)
    {
        if (grid is { ColumnNames: null, RowNames: null, Rows: > 4, Columns: > 4 } && grid[0, 0] is 0 or double.NaN
            && StartsWithLabels(grid.WithoutColumns(1)) && StartsWithLabels(grid.WithoutFirstRow().Transposed()))
        {
            grid = Labels.TakeBoth(grid);
        }

        if (grid.ColumnNames is null && StartsWithLabels(grid))
        {
            grid = Labels.TakeColumnNames(grid);
        }

        if (grid.RowNames is null && StartsWithLabels(grid.Transposed()))
        {
            double step = grid[1, 0] - grid[0, 0];
            bool even = grid.Column(0).Index().All(cell => cell.Item == grid[0, 0] + (cell.Index * step));
            if (layout == Layout.Auto && !even && (grid.Columns > grid.Rows || !Labels.Rises(grid.Column(0))))
            {
                throw new BadFileException("its first column looks like an atlas's numbers for regions. "
                    + $"If the rows are regions, add --layout regions-by-time. {IfSeries}");
            }

            grid = Labels.TakeRowNames(grid).Warn(layout != Layout.Auto ? null
                : "The first column is whole numbers, and was taken for the time. "
                    + "If it numbers the regions, add --layout regions-by-time.");
        }

        var timeDown = layout == Layout.RegionsByTime ? grid.Transposed() : grid;
        return timeDown.Rows > 12 && Labels.Rises(timeDown.Column(0))
            ? grid.Warn($"The first {(layout == Layout.RegionsByTime ? "row" : "column")} only rises, and was read as a region. "
                + "If it is the time, remove it, or head a column of times 'time'.")
            : grid;
    }

    /// <summary>Whether the first row is distinct whole numbers that are unlike the values below them.</summary>
    private static bool StartsWithLabels(Grid grid)
    {
        if (grid.Rows < 4 || grid.Columns < 3 || !Labels.AreIds(grid.Row(0)))
        {
            return false;
        }

        var below = grid.WithoutFirstRow();
        if (Labels.HasFractions(below) || (grid.Columns > 7 && Labels.Rises(grid.Row(0)) && !Labels.Rises(grid.Row(1))))
        {
            return true;
        }

        return grid.Rows > 10 && 2 * Enumerable.Range(0, grid.Columns).Count(IsFarOut) > grid.Columns;

        bool IsFarOut(int column)
        {
            var (least, most) = (below.Column(column).Min(), below.Column(column).Max());
            return Math.Max(least - grid[0, column], grid[0, column] - most) > 5 * (most - least);
        }
    }

    /// <summary>Whether names are numbers at even steps, bare or as in t1 and vol_1.</summary>
    private static bool MayBeTimes(string[] names)
    {
        string prefix = string.Concat(names[0].TakeWhile(letter => !char.IsAsciiDigit(letter)));
        double[] times = Array.ConvertAll(names, name => name.StartsWith(prefix, StringComparison.Ordinal)
            && double.TryParse(name.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out double time) ? time : double.NaN);
        return names.Length > 2 && TimePrefixes.Contains(prefix.TrimEnd('_', ' ', '-', '.'), StringComparer.OrdinalIgnoreCase)
            && times.Zip(times.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First - (times[1] - times[0])) < 0.02);
    }

    /// <summary>The warning for a table whose rows may be regions.</summary>
    private static string? Sideways(Grid grid)
    {
        const string Remedy = "If its rows are regions, add --layout regions-by-time.";
        string readAs = $"{grid.Columns} regions and {grid.Rows} time points";
        bool headed = grid.ColumnNames is { } columns && !Labels.AreCounting(columns) && !MayBeTimes(columns);
        if (grid.RowNames is { } rows && char.IsLetter(rows[0].FirstOrDefault()) && !Labels.AreCounting(rows)
            && (!headed || grid.Columns > grid.Rows))
        {
            return $"The table's rows have names, yet it was read as {readAs}. {Remedy}";
        }

        if (headed)
        {
            return null;
        }

        // pandas and R number the columns of any array, so only an atlas's 1, 2, 3 or a signal that is smooth in time settles it.
        var (along, down) = (Spread.AlongColumns(grid), Spread.DownRows(grid));
        bool settled = grid.ColumnNames is ["1", "2", ..] || (grid.ColumnNames is not null && down > 0.3 && down > along);
        if (grid.Columns > grid.Rows && !settled)
        {
            bool mayBeVectors = grid.Columns > 4 * grid.Rows && Packing.Fits(grid.Columns);
            return $"The table is wider than long, and was read as {readAs}. {Remedy}"
                + (mayBeVectors ? " If they are networks, add --layout row-per-network." : "");
        }

        return along > 0.5 && along > down + 0.3
            ? $"The table is smoother along its rows than down them, yet was read as {readAs}. {Remedy}"
            : null;
    }
}
