namespace ActorCluster.Formats;

/// <summary>Reads so many indices of one stored axis, with all of every other axis, in the stored order.</summary>
internal delegate void SlabReader(int axis, long first, int count, Span<double> values);

/// <summary>An array in a binary file. Only its shape has been read.</summary>
/// <param name="Name">Its path in the file. The arrays of one cell array share it.</param>
/// <param name="Stored">The lengths of its axes, the one that changes fastest last.</param>
/// <param name="ColumnMajor">Its users count the axes the other way round, as MATLAB and Fortran do.</param>
internal sealed record StoredArray(string Name, long[] Stored, bool ColumnMajor, Func<SlabReader> Open)
{
    private const int ValuesAtATime = 1 << 22;

    /// <summary>Its place in cell or struct arrays, from 1.</summary>
    public string Part { get; init; } = "";

    /// <summary>Its layout, where the rest of the file states it.</summary>
    public Layout Holds { get; init; }

    /// <summary>Adds what the rest of the file says of each of its tables.</summary>
    public Func<Grid, Grid> Describe { get; init; } = grid => grid;

    /// <summary>The stored axes that are longer than 1, in the order in which users count them.</summary>
    private int[] Axes => [.. (ColumnMajor ? Enumerable.Range(0, Stored.Length).Reverse() : Enumerable.Range(0, Stored.Length))
        .Where(axis => Stored[axis] > 1)];

    public string Shape => string.Join(" × ", ColumnMajor ? Stored.Reverse() : Stored);

    public static StoredArray Dense(string name, long[] stored, bool columnMajor, StoredNumbers numbers) =>
        new(name, stored, columnMajor, () => numbers.Slabs(stored));

    /// <summary>A matrix of which only some cells are stored. The rest are 0.</summary>
    public static StoredArray Sparse(string name, long rows, long columns,
        Func<IEnumerable<(double Row, double Column, double Value)>> cells) =>
        new(name, [rows, columns], false, () =>
        {
            InputLimits.CheckRegions(Math.Max(rows, columns));
            return (_, first, count, values) =>
            {
                values.Clear();
                foreach (var (row, column, value) in cells())
                {
                    if (!(row >= 0 && row < rows && column >= 0 && column < columns))
                    {
                        throw BadFileException.Damaged("a sparse matrix has a cell outside it");
                    }

                    if (row >= first && row < first + count)
                    {
                        values[(((int)row - (int)first) * (int)columns) + (int)column] += value;
                    }
                }
            };
        });

    /// <summary>
    /// The cells of a matrix stored column by column: where each column starts, then each cell's row and value.
    /// </summary>
    public static IEnumerable<(double Row, double Column, double Value)> ByColumn(double[] starts, double[] rows,
        double[] values)
    {
        for (int column = 0; column + 1 < starts.Length; column++)
        {
            if (!(starts[column] >= 0 && starts[column] <= starts[column + 1]
                && starts[column + 1] <= Math.Min(rows.Length, values.Length)))
            {
                throw BadFileException.Damaged("a sparse matrix's columns are out of order");
            }

            for (int cell = (int)starts[column]; cell < (int)starts[column + 1]; cell++)
            {
                yield return (rows[cell], column, values[cell]);
            }
        }
    }

    /// <summary>The number of values, which saturates rather than overflows.</summary>
    public static long Size(IEnumerable<long> lengths) => lengths.Aggregate(1L, (size, length) =>
        length < 0 ? throw BadFileException.Damaged("an array has a negative size")
            : (long)Int128.Min((Int128)size * length, 1L << 56));

    /// <summary>
    /// 4 if the file says that it is networks, 3 if it looks like them, 2 if it has the length of one, 1 if it is so narrow that
    /// it may be coordinates or covariates, 0 if it cannot be any.
    /// </summary>
    public int Promise(Layout layout) => Size(Stored) == 0 || Axes.Length == 0 ? 0
        : Holds != Layout.Auto ? 4
        : Axes.Count(axis => Stored[axis] > 3) >= 2
            || (layout == Layout.EdgeList && Axes.Length == 2 && Stored[Axes[1]] == 3) ? 3
        : IsVectors(layout) && HasLengthOfNetwork(Axes[layout == Layout.RowPerNetwork ? ^1 : 0]) ? 2
        : Axes.Length >= 2 || IsVectors(layout) ? 1 : 0;

    /// <summary>The array as one table, or as one for each network of a stack. A few are in memory at a time.</summary>
    /// <param name="stackLast">Which axis counts time series, where the shape cannot tell: the last, or else the first.</param>
    public IEnumerable<Grid> Grids(Layout layout, bool stackLast)
    {
        int[] axes = Axes;
        if (axes.Length > 3)
        {
            return axes.Length == 4 && layout is Layout.Auto or Layout.Matrix ? Matrices(axes)
                : throw new BadFileException(
                    $"its array of {Shape} has too many axes. Save matrices in at most four, or series in at most three.");
        }

        return Tables(axes, layout, stackLast);
    }

    private IEnumerable<Grid> Tables(int[] axes, Layout layout, bool stackLast)
    {
        if (Holds == Layout.ColumnPerNetwork && layout != Holds && !(IsVectors(layout) && axes.Length == 1))
        {
            throw new BadFileException(
                $"its array of {Shape} is connectivity, with a row for each pair of regions. Give --layout column-per-network.");
        }

        layout = Holds == Layout.Matrix ? Holds : layout;
        bool stack = axes.Length == 3, series = layout is Layout.Timeseries or Layout.RegionsByTime;
        bool byColumn = layout == Layout.ColumnPerNetwork, whole = !stack && (!IsVectors(layout) || axes.Length == 1);
        int along = whole ? 0
            : byColumn || Holds == Layout.Matrix ? axes[^1]
            : stack ? StackAxis(axes, series, stackLast) : axes[0];
        int[] table = stack ? [.. axes.Where(axis => axis != along)] : axes;
        long each = whole ? Size(Stored) : Size(Stored) / Stored[along];
        InputLimits.CheckNetworks(whole ? 1 : Stored[along]);
        InputLimits.CheckRegions(IsVectors(layout) ? 0 : table.Min(axis => Stored[axis]));
        InputLimits.CheckTableValues(each);
        var read = Open();
        int batch = whole ? (int)Stored[along] : (int)Math.Clamp(ValuesAtATime / each, 1, Stored[along]);
        using var room = new Scratch((int)(whole ? each : each * batch));
        for (long first = 0; first < Stored[along]; first += batch)
        {
            long[] slab = [.. Stored];
            slab[along] = Math.Min(batch, Stored[along] - first);
            read(along, first, (int)slab[along], room.Values.AsSpan(0, (int)Size(slab)));
            int Step(int axis) => (int)Size(slab[(axis + 1)..]);
            var grid = new Grid(room.Values, table.Length == 1 ? 1 : (int)slab[table[0]], (int)slab[table[^1]])
            {
                RowStep = Step(table[0]),
                ColumnStep = Step(table[^1]),
                Part = Part,
                Layout = Holds == Layout.Matrix || (stack && !series && !byColumn) ? Layout.Matrix : Layout.Auto,
            };
            for (int index = 0; index < (stack ? slab[along] : 1); index++)
            {
                yield return Describe(stack
                    ? grid with { Offset = index * Step(along), Part = Wording.Join(Part, $"{first + index + 1}") }
                    : grid);
            }
        }
    }

    /// <summary>The matrices of an array with four axes. The longest two that are equal and adjacent count regions.</summary>
    private IEnumerable<Grid> Matrices(int[] axes)
    {
        int first = Enumerable.Range(0, 3).Where(at => Stored[axes[at]] == Stored[axes[at + 1]])
            .OrderByDescending(at => Stored[axes[at]]).ThenByDescending(at => axes[at]).FirstOrDefault(-1);
        if (first < 0)
        {
            throw new BadFileException($"its array of {Shape} has no two equal axes side by side to be the regions.");
        }

        int[] table = axes[first..(first + 2)], others = [.. axes.Except(table)];
        int outer = others[0], inner = others[1], regions = (int)Math.Min(Stored[table[0]], int.MaxValue);
        long[] slab = [.. Stored];
        slab[outer] = 1;
        InputLimits.CheckRegions(regions);
        InputLimits.CheckNetworks(Size([Stored[outer], Stored[inner]]));
        InputLimits.CheckTableValues(Size(slab));
        int Step(int axis) => (int)Size(slab[(axis + 1)..]);
        int Number(int axis) => ColumnMajor ? Stored.Length - axis : axis + 1;
        var read = Open();
        using var room = new Scratch((int)Size(slab));
        for (int a = 0; a < Stored[outer]; a++)
        {
            read(outer, a, 1, room.Values.AsSpan(0, (int)Size(slab)));
            for (int b = 0; b < Stored[inner]; b++)
            {
                yield return Describe(new Grid(room.Values, regions, regions)
                {
                    Offset = b * Step(inner),
                    RowStep = Step(table[0]),
                    ColumnStep = Step(table[1]),
                    Layout = Layout.Matrix,
                    Part = Wording.Join(Part, $"{a + 1}_{b + 1}"),
                    Indices = [new(Number(outer), a + 1), new(Number(inner), b + 1)],
                });
            }
        }
    }

    private static bool IsVectors(Layout layout) => layout is Layout.RowPerNetwork or Layout.ColumnPerNetwork;

    private bool HasLengthOfNetwork(int axis) => Stored[axis] >= 6 && Packing.Fits(Stored[axis]);

    private int StackAxis(int[] axes, bool series, bool stackLast) =>
        series ? axes[stackLast ? 2 : 0]
        : Stored[axes[0]] == Stored[axes[1]] ? axes[2]
        : Stored[axes[1]] == Stored[axes[2]] ? axes[0]
        : Stored[axes[0]] == Stored[axes[2]] ? axes[1]
        : throw new BadFileException(
            $"its array of {Shape} has no two equal axes to be the regions. If the {(stackLast ? "last" : "first")} "
            + "axis counts time series, add --layout timeseries or --layout regions-by-time. "
            + "If the first counts pairs of regions, add --layout column-per-network.");
}
