using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>One network a row: a whole matrix if the row folds to a symmetric one, else an upper triangle.</summary>
internal static class NetworkRows
{
    public static bool Fits(int values) => Side(values) > 0 || TriangleSide(values) > 0;

    /// <summary>The table without its labels.</summary>
    public static Grid Peel(Grid grid)
    {
        if (Labels.HasCorner(grid))
        {
            grid = Labels.TakeBoth(grid);
        }
        else if (Labels.HasWordsFirst(grid) || grid.ColumnNames is ["", ..]
            || (!Fits(grid.Columns) && grid.Columns > 1 && grid.Column(0).All(double.IsInteger)))
        {
            grid = Labels.TakeRowNames(grid);
        }

        Labels.CheckNoWords(grid);
        if (!Fits(grid.Columns))
        {
            throw new BadFileException(
                $"a row of {Wording.Count(grid.Columns, "value")} is neither a whole matrix, n × n, nor an upper "
                + "triangle, n(n − 1)/2. Check --layout, and that the rows hold nothing else.");
        }

        return grid.Rows > 1 && grid.ColumnNames is null && grid.Lines is not null && Labels.Counts(grid.Row(0))
            ? grid.WithoutFirstRow()
            : grid;
    }

    public static RawNetwork Read(Grid grid, int row, Symmetrize symmetrize, Triangles triangles)
    {
        int side = Side(grid.Columns), regions = TriangleSide(grid.Columns);
        var folded = new Grid(grid.Values, side, side)
        {
            Offset = grid.Offset + (row * grid.RowStep),
            RowStep = side * grid.ColumnStep,
            ColumnStep = grid.ColumnStep,
            Warnings = grid.Warnings,
        };
        if (side > 0 && (regions == 0 || SquareTables.IsSymmetric(folded)))
        {
            return SquareTables.Read(folded, symmetrize, triangles) with { How = "row that holds a matrix" };
        }

        var values = triangles.For(regions);
        for (int pair = 0; pair < values.Length; pair++)
        {
            values[pair] = grid[row, pair];
        }

        return new RawNetwork(new ConnectivityMatrix(regions, values), Layout.Matrix, "row that holds an upper triangle")
        {
            Warnings = grid.Warnings,
        };
    }

    private static int Side(int values) => (int)Math.Sqrt(values) is > 1 and var side && side * side == values ? side : 0;

    private static int TriangleSide(int values) =>
        (int)Math.Sqrt(2.0 * values) + 1 is > 2 and var side && (long)side * (side - 1) / 2 == values ? side : 0;
}
