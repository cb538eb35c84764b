using System.Runtime.CompilerServices;

namespace ActorCluster.Formats;

/// <summary>What shows whether the rows of a table with no names for its columns are time.</summary>
/// <param name="PowerRatio">
/// The share of power in the top quarter of frequencies along its rows, over that down its columns. Filtering takes that power
/// out of time, so the ratio is high if the rows are time, and low if the columns are. It is 1 for a table too small to tell.
/// </param>
/// <param name="IsWide">It is wider than long, and no atlas's numbers head its columns.</param>
internal readonly record struct TimeAxis(double PowerRatio, bool IsWide)
{
    private const double ClearRatio = 5;
    private const int Shortest = 16, Longest = 128;

    public static TimeAxis Of(Grid grid)
    {
        // pandas and R number the columns of any array, from 0 or as V1. Only an atlas has a bare 1, 2, 3.
        bool isWide = grid.Columns > grid.Rows && grid.ColumnNames is not ["1", "2", ..];
        var corner = CentredCorner(grid);
        if (corner.Rows < Shortest || corner.Columns < Shortest)
        {
            return new TimeAxis(1, isWide);
        }

        double ratio = TopQuarterShare(corner) / TopQuarterShare(corner.Transposed());
        return new TimeAxis(double.IsNaN(ratio) ? 1 : ratio, isWide);
    }

    /// <exception cref="InputException">The study's tables may have their regions in rows.</exception>
    public static void Check(List<Entry> entries)
    {
        var unlabelled = entries.Where(entry => entry.Facts.TimeAxis is not null)
            .Select(entry => (Entry: entry, Axis: entry.Facts.TimeAxis!.Value)).OrderBy(table => table.Axis.PowerRatio).ToList();
        if (unlabelled.Count == 0)
        {
            return;
        }

        var median = unlabelled[unlabelled.Count / 2];
        if (median.Axis.PowerRatio < 1 / ClearRatio)
        {
            throw new InputException(
                $"{median.Entry.Source.Path}: its columns seem to be time, since the values along each row have been filtered. "
                + "Add --layout regions-by-time. If the rows are time after all, add --layout timeseries.");
        }

        var wide = unlabelled.Find(table => table.Axis.IsWide && !IsBidsSeries(table.Entry.Source)).Entry;
        if (median.Axis.PowerRatio <= ClearRatio && wide is not null)
        {
            bool mayBeVectors = wide.Facts.Regions > 4 * wide.Facts.Timepoints && Packing.Fits(wide.Facts.Regions);
            throw new InputException(
                $"{wide.Source.Path}: it is wider than long, and nothing shows which way time runs. If its "
                + $"{wide.Facts.Regions:N0} columns are regions, add --layout timeseries. "
                + "If they are time points, add --layout regions-by-time."
                + (mayBeVectors ? " If each row is a network, add --layout row-per-network." : ""));
        }
    }

    /// <summary>BIDS puts time in the rows of such a file, and HALFpipe gives it no header.</summary>
    private static bool IsBidsSeries(Source source) => source.Stem.StartsWith("sub-", StringComparison.Ordinal)
        && source.Stem.EndsWith("_timeseries", StringComparison.Ordinal)
        && source.Path.Contains(".tsv", StringComparison.Ordinal);

    /// <summary>The first rows and columns that have values, without the mean of each row and column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Grid CentredCorner(Grid grid)
    {
        int[] rows = [.. Enumerable.Range(0, grid.Rows).Where(row => grid.Row(row).Any(double.IsFinite)).Take(Longest)];
        int[] columns = [.. Enumerable.Range(0, grid.Columns)
            .Where(column => Array.TrueForAll(rows, row => double.IsFinite(grid[row, column]))).Take(Longest)];
        var corner = new Grid(new double[rows.Length * columns.Length], rows.Length, columns.Length);
        var (rowMeans, columnMeans) = (new double[rows.Length], new double[columns.Length]);
        for (int cell = 0; cell < corner.Values.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, columns.Length);
            corner.Values[cell] = grid[rows[row], columns[column]];
            rowMeans[row] += corner.Values[cell] / columns.Length;
            columnMeans[column] += corner.Values[cell] / rows.Length;
        }

        double mean = rowMeans.Sum() / rows.Length;
        for (int cell = 0; cell < corner.Values.Length; cell++)
        {
            corner.Values[cell] += mean - rowMeans[cell / columns.Length] - columnMeans[cell % columns.Length];
        }

        return corner;
    }

    /// <summary>Of the power along the rows, the share from three eighths to half a cycle a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TopQuarterShare(Grid grid)
    {
        int length = grid.Columns;
        double top = 0;
        for (int cycles = (3 * length / 8) + 1; 2 * cycles <= length; cycles++)
        {
            var wave = Enumerable.Range(0, length).Select(at => double.SinCosPi(2.0 * cycles * at / length)).ToArray();
            for (int row = 0; row < grid.Rows; row++)
            {
                double sine = 0, cosine = 0;
                for (int at = 0; at < length; at++)
                {
                    sine += wave[at].SinPi * grid[row, at];
                    cosine += wave[at].CosPi * grid[row, at];
                }

                top += 2 * ((sine * sine) + (cosine * cosine)) / length;
            }
        }

        return top / grid.Values.Sum(value => value * value);
    }
}
