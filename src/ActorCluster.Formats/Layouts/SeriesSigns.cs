using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>Any table can be read as time series, so this looks for signs that it is something else.</summary>
internal static class SeriesSigns
{
    private const string IfSeries = "If it is time series after all, add --layout timeseries.";

    private const string IfRegionalValues =
        "For a value such as thickness in each region, use 'costint covariance' on this table, with --model and --participants.";

    /// <summary>How FreeSurfer and ENIGMA end the names of their regions' columns.</summary>
    private static readonly string[] Morphometry = ["_thickness", "_area", "_volume", "_meancurv", "_thickavg", "_surfavg"];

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
        grid = WithoutTimes(layout == Layout.RegionsByTime ? grid.Transposed() : grid, layout);
        return layout == Layout.Auto ? WithTimeAxis(grid) : grid;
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
            .Where(column => Labels.IsSubjectHeading(grid.ColumnNames?[column], orId: !Labels.Counts(grid.Column(column))));
        IEnumerable<string> Cells(int column) => Enumerable.Range(0, grid.Rows).Select(row => grid.LabelAt(row, column));
        return headed.Any(column => Cells(column).Distinct().Skip(1).Any())
            || (Labels.HasWordsFirst(grid) && AreSubjects(Cells(0)))
            || 2 * grid.ColumnNames?.Count(IsMorphometry) > grid.Columns
            ? $"its rows belong to different subjects. {IfRegionalValues} If each row is a network, give "
                + "--layout row-per-network; if they are time points, save a file for each subject."
            : grid.ColumnNames is { } names && AreSubjects(names.Skip(1))
                ? "its columns are named for subjects. If each is a network, give --layout column-per-network."
            : null;
    }

    private static bool IsMorphometry(string column) => Morphometry.Any(end => column.EndsWith(end, StringComparison.Ordinal));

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
            if (layout == Layout.Auto && !RisesEvenly(grid) && (grid.Columns > grid.Rows || !Labels.Rises(grid.Column(0))))
            {
                throw new BadFileException("its first column looks like an atlas's numbers for regions. "
                    + $"If the rows are regions, add --layout regions-by-time. {IfSeries}");
            }

            grid = Labels.TakeRowNames(grid);
        }

        return grid;
    }

    /// <summary>A first column that rises by equal steps is the time. One that only rises may be.</summary>
    private static Grid WithoutTimes(Grid grid, Layout layout)
    {
        if (grid.Rows <= 12 || grid.Columns < 3 || !Labels.Rises(grid.Column(0)))
        {
            return grid;
        }

        if (RisesEvenly(grid))
        {
            return grid.WithoutColumns(1);
        }

        return layout != Layout.Auto ? grid.Warn("The first region's values only rise. If they are the time, remove them.")
            : throw new BadFileException("its first column only rises. If it is the time, head it 'time' or remove it. "
                + "If it is a region, add --layout timeseries.");
    }

    /// <summary>Whether the first column's steps are equal, but for rounding.</summary>
    private static bool RisesEvenly(Grid grid)
    {
        double step = (grid[grid.Rows - 1, 0] - grid[0, 0]) / (grid.Rows - 1);
        return grid.Column(0).Index().All(cell => Math.Abs(cell.Item - grid[0, 0] - (cell.Index * step)) < step / 10);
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

    /// <summary>Names for the columns show that they are regions. Without them, the whole study's values must.</summary>
    private static Grid WithTimeAxis(Grid grid)
    {
        bool headed = grid.ColumnNames is { } columns && !Labels.AreCounting(columns) && !MayBeTimes(columns);
        if (grid.RowNames is { } rows && char.IsLetter(rows[0].FirstOrDefault())
            && !Labels.AreCounting(rows) && !MayBeTimes(rows))
        {
            string regions = "If they are regions, add --layout regions-by-time.";
            throw new BadFileException($"its rows have names, such as {Wording.Quote(rows[0])}, as time points do not. "
                + (headed ? $"{IfRegionalValues} {regions}" : regions) + $" {IfSeries}");
        }

        return headed ? grid : grid with { TimeAxis = TimeAxis.Of(grid) };
    }
}
