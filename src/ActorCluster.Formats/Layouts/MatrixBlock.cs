namespace ActorCluster.Formats;

/// <summary>Finds a matrix inside a table that has a few more rows or columns than it.</summary>
internal static class MatrixBlock
{
    private const int MostExtra = 3, FewestRegions = 4;

    /// <summary>The matrix that lies under and beside rows and columns of numbers that label it, if there is one.</summary>
    /// <exception cref="BadFileException">There is a matrix, but what lies beside it may be part of it.</exception>
    public static Grid? UnderLabels(Grid grid)
    {
        bool square = grid.Rows == grid.Columns;
        if (square && SquareTables.IsMatrix(grid.Corner(0, 0, Math.Min(grid.Rows, 8))))
        {
            return null;
        }

        for (int top = 0; top <= MostExtra; top++)
        {
            int size = grid.Rows - top, left = grid.Columns - size;
            if (left is < 0 or > MostExtra || top + left == 0 || size < FewestRegions
                || !SquareTables.ShowsMatrix(grid.Corner(top, left, size)))
            {
                continue;
            }

            double[][] above = [.. Enumerable.Range(0, top).Select(row => grid.Row(row).Skip(left).ToArray())];
            double[][] beside = [.. Enumerable.Range(0, left).Select(column => grid.Column(column).Skip(top).ToArray())];
            bool fractions = Labels.HasFractions(grid.Corner(top, left, size));
            if (above.Concat(beside).All(line => AreLabels(line, fractions)))
            {
                var block = Enumerable.Range(0, top).Aggregate(grid.WithoutColumns(left), (rest, _) => rest.WithoutFirstRow());
                return block with
                {
                    ColumnNames = block.ColumnNames ?? Names(above),
                    RowNames = block.RowNames ?? Names(beside),
                };
            }

            // In a square table this is a slip in the first row, which has a message of its own.
            return square ? null : throw new BadFileException(
                $"it ends as a matrix of {size} regions does, but has {grid.Shape}, and the rest do not look like labels. "
                + "Save one whole matrix in it.");
        }

        return null;
    }

    /// <summary>Whether a matrix starts in or near the table's first cell, as when several are saved in one table.</summary>
    public static bool Starts(Grid grid) => Enumerable.Range(0, MostExtra * MostExtra).Any(offset =>
    {
        var (top, left) = Math.DivRem(offset, MostExtra);
        int size = Math.Min(grid.Rows - top, grid.Columns - left);
        var corner = grid.Corner(top, left, size);
        return size >= (offset == 0 ? 3 : FewestRegions) && (size > 5 || SquareTables.IsSymmetric(corner))
            && SquareTables.ShowsMatrix(corner);
    });

    /// <summary>Whole numbers are labels beside fractions. Beside counts, they must also be in order.</summary>
    private static bool AreLabels(double[] line, bool besideFractions) => line.All(double.IsNaN)
        || (line.All(double.IsInteger) && line.Distinct().Skip(1).Any() && (besideFractions || line.SequenceEqual(line.Order())));

    private static string[]? Names(double[][] lines) =>
        Array.FindLast(lines, line => Labels.AreIds(line))?.Select(number => $"{number + 0.0}").ToArray();
}
