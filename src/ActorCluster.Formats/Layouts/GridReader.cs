namespace ActorCluster.Formats;

/// <summary>A network that a table may yield. Reading it may fail without harm to the others.</summary>
/// <param name="Part">What tells it from the other networks of its file. Empty if it is alone.</param>
/// <param name="Condition">The trial type, where events cut a series into networks.</param>
internal sealed record NetworkSlot(string Part, Func<RawNetwork> Read, string? Condition = null);

/// <summary>Decides what each table of one file is, and turns it into networks.</summary>
internal sealed class GridReader(InputOptions options, TaskEvents? events, Triangles triangles)
{
    private int rowsRead;

    public IEnumerable<NetworkSlot> Networks(Grid grid)
    {
        var layout = grid.Layout == Layout.Auto ? options.Layout : grid.Layout;
        if (layout == Layout.RowPerNetwork)
        {
            RefuseSeriesOptions();
            var rows = NetworkRows.Peel(grid);
            return Enumerable.Range(0, rows.Rows).Select(row => new NetworkSlot(
                Wording.Join(rows.Part, rows.RowNames?[row] ?? $"{++rowsRead}"),
                () => NetworkRows.Read(rows, row, options.Symmetrize, triangles)));
        }

        bool edges = IsEdgeList(grid, layout);
        if (!edges && grid.Layout == Layout.Auto)
        {
            // Edges may follow a column that only counts them.
            grid = Labels.Peel(grid, layout);
            edges = layout == Layout.EdgeList
                || (grid.RowNames is { } names && Labels.AreCounting(names) && IsEdgeList(grid, layout));
        }

        if (edges)
        {
            RefuseSeriesOptions();
            return [new NetworkSlot(grid.Part, () => EdgeLists.Read(grid, options.Symmetrize, triangles))];
        }

        Labels.CheckNoWords(grid);
        grid = layout is Layout.Auto or Layout.Matrix ? SquareTables.WithEmptyRegions(grid) ?? grid : grid;
        if (layout == Layout.Matrix || (layout == Layout.Auto && grid.Rows == grid.Columns))
        {
            RefuseSeriesOptions();
            return grid.Rows == grid.Columns
                ? [new NetworkSlot(grid.Part, () => SquareTables.Read(grid, options.Symmetrize, triangles))]
                : throw new BadFileException(
                    $"a matrix must be square, but this has {Shape(grid)}. Complete it, or check --layout.");
        }

        grid = layout == Layout.RegionsByTime ? grid.Transposed() : layout == Layout.Auto ? AsSeries(grid) : grid;
        return SeriesNetworks.Of(grid, options, events, triangles);
    }

    private static bool IsEdgeList(Grid grid, Layout layout) =>
        layout == Layout.EdgeList ? grid.ColumnNames is not ["", ..] : layout == Layout.Auto && EdgeLists.IsOne(grid);

    private static string Shape(Grid grid) => $"{Wording.Count(grid.Rows, "row")} and {Wording.Count(grid.Columns, "column")}";

    /// <summary>Any table can be read as time series, so this looks for signs that it is something else.</summary>
    private static Grid AsSeries(Grid grid)
    {
        const string IfSeries = "If it is time series, add --layout timeseries.";
        int side = Math.Min(grid.Rows, grid.Columns);
        var corner = grid with { Rows = side, Columns = side };
        bool sharesNames = grid is { RowNames: { } rows, ColumnNames: { } columns } && !Labels.AreCounting(rows)
            && 2 * rows.Intersect(columns).Count() > side;
        if (sharesNames || (side > 2 && SquareTables.IsSymmetric(corner) && !SquareTables.IsEmptyBelow(corner)
            && corner.Row(0).Distinct().Count() > 1))
        {
            throw new BadFileException(
                $"it starts as a matrix does, but has {Shape(grid)}. Save one whole matrix in it. {IfSeries}");
        }

        if (grid.Rows == 1 || grid.Columns == 1)
        {
            throw new BadFileException(
                $"it has {Shape(grid)}. Check its separator; if a row is a network, add --layout row-per-network.");
        }

        if (grid.Columns == 2 && grid.Column(0).Concat(grid.Column(1)).All(double.IsInteger))
        {
            throw new BadFileException(
                $"it has two columns of whole numbers. If they are edges, add a third for the weight. {IfSeries}");
        }

        if (grid.Columns > grid.Rows && (grid.ColumnNames is null || Labels.AreCounting(grid.ColumnNames)))
        {
            grid = grid.Warn(
                $"The table is wider than long, and was read as {grid.Columns} regions and {grid.Rows} time points. "
                + "If its rows are regions, add --layout regions-by-time."
                + (grid.Columns > 4 * grid.Rows && NetworkRows.Fits(grid.Columns)
                    ? " If they are networks, add --layout row-per-network."
                    : ""));
        }
        else if (grid.ColumnNames is null && grid.RowNames is { } names && char.IsLetter(names[0].FirstOrDefault()))
        {
            grid = grid.Warn("The rows have names, yet were read as time points. "
                + "If they are regions, add --layout regions-by-time.");
        }

        if (grid.ColumnNames is null && grid.Columns > 5 && grid.Row(0).All(double.IsInteger) && Labels.Rises(grid.Row(0)))
        {
            grid = grid.Warn("The first row is rising whole numbers, and was read as a time point. "
                + "If it labels the regions, start it with #.");
        }

        return grid.Rows > 12 && Labels.Rises(grid.Column(0))
            ? grid.Warn("The first column only rises, and was read as a region. If it is the time, head it 'time' or remove it.")
            : grid;
    }

    private void RefuseSeriesOptions()
    {
        if (options.Band is not null || events is not null)
        {
            throw new BadFileException(
                $"it holds connectivity, but {(events is null ? "--band needs" : "events need")} time series. "
                    + "Give those, or check --layout.");
        }
    }
}
