using System.Runtime.CompilerServices;
using System.Text;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Square tables as matrices: symmetric, one triangle, or made symmetric on request.</summary>
internal static class SquareTables
{
    private const double Tolerance = 1e-6;

    public static bool IsMatrix(Grid grid) => IsSymmetric(grid) || IsEmptyBelow(grid) || IsEmptyBelow(grid.Transposed());

    public static bool IsSymmetric(Grid grid) => FindUnequal(grid) is null;

    /// <summary>
    /// Whether the values are evidence of a matrix. Those that are all alike, or that vary little around a large level, pass
    /// for symmetric in any table.
    /// </summary>
    public static bool ShowsMatrix(Grid grid)
    {
        if (grid.Rows < 3 || !IsMatrix(grid))
        {
            return false;
        }

        var (range, gap) = RangeAndGap(grid);
        return range > 0 && (gap <= range / 100 || !IsSymmetric(grid));
    }

    public static bool IsEmptyBelow(Grid grid, bool zeros = true)
    {
        for (int row = 1; row < grid.Rows; row++)
        {
            for (int column = 0; column < row; column++)
            {
                if (!double.IsNaN(grid[row, column]) && !(zeros && grid[row, column] == 0))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// The matrix that a text's empty rows and columns are part of, if there is one. pandas writes a missing region so, and
    /// the edge of a triangle that has no diagonal.
    /// </summary>
    public static Grid? WithEmptyRegions(Grid grid)
    {
        if (grid is not { Times: [.., var last] times, Lines: { } lines, Margins: var (left, right, below) })
        {
            return null;
        }

        left = grid.ColumnNames is null ? left : 0;
        int size = Math.Max(last + 1, left + grid.Columns);
        if ((size == grid.Rows && size == grid.Columns) || size > left + grid.Columns + right
            || size > last + 1 + Math.Max(below, 1)
            || size > InputLimits.Regions || size != (grid.RowNames?.Length ?? size)
            || size != (grid.ColumnNames?.Length ?? size))
        {
            return null;
        }

        var (values, places) = (new double[size * size], new int[size]);
        Array.Fill(values, double.NaN);
        for (int row = 0; row < grid.Rows; row++)
        {
            grid.Values.AsSpan(grid.Offset + (row * grid.RowStep), grid.Columns)
                .CopyTo(values.AsSpan((times[row] * size) + left));
            places.AsSpan(times[row]).Fill(lines[row]);
        }

        var square = grid with
        {
            Values = values,
            Rows = size,
            Columns = size,
            Offset = 0,
            RowStep = size,
            Lines = places,
            Times = null,
            SkippedColumns = grid.SkippedColumns - left,
            Margins = new Margins(0, left + grid.Columns + right - size, Math.Max(0, last + 1 + below - size)),
        };
        return IsSymmetric(square) || IsStrictTriangle(square) || IsStrictTriangle(square.Transposed()) ? square : null;

        // A triangle whose edge is one constant has its diagonal, and merely lies beside an empty row or column.
        static bool IsStrictTriangle(Grid grid) => IsEmptyBelow(grid, zeros: false) && double.IsNaN(grid[0, 0])
            && Enumerable.Range(0, grid.Rows - 1).Select(row => grid[row, row + 1]).Distinct().Count() > 1;
    }

    /// <summary>Refuses a table that passes for a matrix, but may well be something else.</summary>
    public static void CheckGuess(Grid grid)
    {
        bool isTriangle = IsEmptyBelow(grid, zeros: false) != IsEmptyBelow(grid.Transposed(), zeros: false);
        if (isTriangle && grid is { ColumnNames: null, Rows: > 2 }
            && Enumerable.Range(0, grid.Rows).Select(at => grid[at, at]).Where(double.IsFinite).Distinct().Count() > 2)
        {
            throw new BadFileException("it is one triangle, whose longest diagonal varies. If that is the matrix's diagonal, add "
                + "--layout matrix. If the file leaves the diagonal out, add it.");
        }

        var (range, gap) = RangeAndGap(grid.Corner(0, 0, Math.Min(grid.Rows, 8)));
        if (gap > range / 4 && IsSymmetric(grid) && !ShowsMatrix(grid))
        {
            throw new BadFileException("it is symmetric only because its values vary so little. If it is time series, add "
                + "--layout timeseries; if it is a matrix, --layout matrix.");
        }
    }

    public static RawNetwork Read(Grid grid, Symmetrize symmetrize, Triangles triangles)
    {
        InputLimits.CheckRegions(grid.Rows);
        using var room = new Scratch(0);
        grid = InColumnOrder(grid, room);
        var (source, rule, how) = (grid, (Symmetrize?)Symmetrize.Mean, "matrix");
        if (FindUnequal(grid) is var (row, column))
        {
            // With zeros on one side and nothing on the other, the zeros are the values.
            bool upper = IsEmptyBelow(grid) && !IsEmptyBelow(grid.Transposed(), zeros: false);
            (source, rule, how) = upper ? (grid, null, "matrix (upper triangle)")
                : IsEmptyBelow(grid.Transposed()) ? (grid.Transposed(), null, "matrix (lower triangle)")
                : symmetrize != Symmetrize.None
                    ? (grid, (Symmetrize?)symmetrize, $"matrix (made symmetric by {OptionNames.Of(symmetrize)})")
                : throw Unequal(grid, row, column);
        }

        double[] diagonal = [.. Enumerable.Range(0, grid.Rows).Select(region => grid[region, region])];
        // A header keeps names such as 01 and NA as they were typed, and a column of labels reads them as values.
        bool byRows = grid.RowNames is { } rows
            && (grid.ColumnNames is null || (!Labels.AreCounting(rows) && !rows.Zip(grid.ColumnNames).All(AreOneName)));
        var names = byRows ? grid.RowNames : grid.ColumnNames;
        return new RawNetwork(Fold(source, rule, triangles), Layout.Matrix, how)
        {
            Names = names,
            Diagonal = diagonal,
            IsFisherZ = grid.HoldsFisherZ,
            SpareRegions = Math.Min(grid.Margins.Right, grid.Margins.Below),
            Warnings = grid.Warnings,
            PlaceOf = (a, b) => source.RowStep == grid.RowStep ? grid.PlaceOf(a, b) : grid.PlaceOf(b, a),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Combine(double there, double back, Symmetrize rule) => there == back ? there : rule switch
    {
        Symmetrize.Max => Math.Max(there, back),
        Symmetrize.Min => Math.Min(there, back),
        _ => (there / 2) + (back / 2),
    };

    private static bool AreOneName((string Row, string Column) names)
    {
        var marks = DecimalMarks.None;
        bool isValue = NumberParser.Read(Encoding.UTF8.GetBytes(names.Column), out double value, ref marks) != CellKind.Word;
        return names.Row == (isValue ? Grid.LabelOf(value) : names.Column);
    }

    /// <summary>The range of the finite values off the diagonal, and the largest difference between its two sides.</summary>
    private static (double Range, double Gap) RangeAndGap(Grid grid)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity, gap = 0;
        for (int cell = 0; cell < grid.Rows * grid.Rows; cell++)
        {
            var (row, column) = Math.DivRem(cell, grid.Rows);
            if (row != column && double.IsFinite(grid[row, column]))
            {
                least = Math.Min(least, grid[row, column]);
                most = Math.Max(most, grid[row, column]);
                gap = double.MaxNumber(gap, Math.Abs(grid[row, column] - grid[column, row]));
            }
        }

        return (Math.Max(0, most - least), gap);
    }

    private static BadFileException Unequal(Grid grid, int row, int column) => new(
        $"the table is square but not symmetric: it has {grid[row, column]} here, and {grid[column, row]} at "
            + $"{grid.PlaceOf(column, row)}. "
        + "Only if it is a directed matrix, add --symmetrize mean, max or min. "
        + "For time series, edges or a network a row, say so with --layout.",
        grid.PlaceOf(row, column));

    /// <summary>Where rows and columns bear the same names in different orders, the rows in the columns' order.</summary>
    private static Grid InColumnOrder(Grid grid, Scratch room)
    {
        if (grid is not { RowNames: { } rows, ColumnNames: { } columns } || rows.SequenceEqual(columns)
            || rows.ToHashSet() is var set && (set.Count < rows.Length || !set.SetEquals(columns)))
        {
            return grid;
        }

        room.Grow(grid.Rows * grid.Rows, 0);
        int[] order = Array.ConvertAll(columns, name => Array.IndexOf(rows, name));
        for (int i = 0; i < grid.Rows * grid.Rows; i++)
        {
            room.Values[i] = grid[order[i / grid.Rows], i % grid.Rows];
        }

        var lines = grid.Lines is null ? null : Array.ConvertAll(order, row => grid.Lines[row]);
        return grid with
        {
            Values = room.Values,
            Offset = 0,
            RowStep = grid.Rows,
            ColumnStep = 1,
            RowNames = columns,
            Lines = lines,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Row, int Column)? FindUnequal(Grid grid)
    {
        double allowed = -1;
        for (int row = 0; row < grid.Rows; row++)
        {
            for (int column = row + 1; column < grid.Rows; column++)
            {
                double above = grid[row, column], below = grid[column, row];
                if (!above.Equals(below))
                {
                    allowed = allowed < 0 ? Tolerance * LargestMagnitude(grid) : allowed;
                    if (!(Math.Abs(above - below) <= allowed))
                    {
                        return (row, column);
                    }
                }
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestMagnitude(Grid grid)
    {
        double largest = 0;
        for (int row = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Rows; column++)
            {
                double size = Math.Abs(grid[row, column]);
                largest = size > largest && row != column && double.IsFinite(size) ? size : largest;
            }
        }

        return largest;
    }

    /// <param name="rule">Null takes the upper triangle alone.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ConnectivityMatrix Fold(Grid grid, Symmetrize? rule, Triangles triangles)
    {
        var values = triangles.For(grid.Rows);
        for (int row = 0, next = 0; row < grid.Rows; row++)
        {
            for (int column = row + 1; column < grid.Rows; column++)
            {
                double above = grid[row, column], below = grid[column, row];
                values[next++] = rule is { } both ? Combine(above, below, both) : above;
            }
        }

        return new ConnectivityMatrix(grid.Rows, values);
    }
}
