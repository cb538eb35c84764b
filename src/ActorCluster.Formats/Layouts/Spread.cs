namespace ActorCluster.Formats;

/// <summary>Rough statistics of a table's corner, for telling what the table is. No result depends on them.</summary>
internal static class Spread
{
    private const int Corner = 48;

    public static double Deviation(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
    }

    /// <summary>Pearson's r, or 0 where there is none.</summary>
    public static double Correlation(double[] one, double[] other)
    {
        var (meanOne, meanOther) = (one.Average(), other.Average());
        double r = one.Zip(other, (x, y) => (x - meanOne) * (y - meanOther)).Average() / Deviation(one) / Deviation(other);
        return double.IsFinite(r) ? r : 0;
    }

    /// <summary>How much a value resembles the one to its right. It is high where time runs along the columns.</summary>
    public static double AlongColumns(Grid grid) => DownRows(grid.Transposed());

    /// <summary>How much a value resembles the one below it, once the level of each row and column is set aside.</summary>
    private static double DownRows(Grid grid)
    {
        int rows = Math.Min(grid.Rows, Corner), columns = Math.Min(grid.Columns, Corner);
        var (rowMeans, columnMeans) = (new double[rows], new double[columns]);
        double At(int row, int column) => double.IsFinite(grid[row, column]) ? grid[row, column] : 0;
        for (int cell = 0; cell < rows * columns; cell++)
        {
            rowMeans[cell / columns] += At(cell / columns, cell % columns) / columns;
            columnMeans[cell % columns] += At(cell / columns, cell % columns) / rows;
        }

        double mean = rowMeans.Average(), products = 0, squares = 0;
        for (int column = 0; column < columns; column++)
        {
            double above = 0;
            for (int row = 0; row < rows; row++)
            {
                double here = At(row, column) - rowMeans[row] - columnMeans[column] + mean;
                products += above * here;
                squares += here * here;
                above = here;
            }
        }

        return squares > 0 ? products / squares : 0;
    }
}
