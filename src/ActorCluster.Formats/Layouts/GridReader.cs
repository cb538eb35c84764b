namespace ActorCluster.Formats;

/// <summary>A network that a table may yield. Reading it may fail without harm to the others.</summary>
/// <param name="Part">What tells it from the other networks of its file. Empty if it is alone.</param>
/// <param name="Condition">The trial type, where events cut a series into networks.</param>
internal sealed record NetworkSlot(string Part, Func<RawNetwork> Read, string? Condition = null)
{
    /// <summary>The id that its table gives it, if any.</summary>
    public string Label { get; init; } = "";
}

/// <summary>Decides what each table of one file is, and turns it into networks.</summary>
internal sealed class GridReader(InputOptions options, SeriesNetworks series, Triangles triangles)
{
    private readonly NetworkVectors vectors = new(options, triangles);

    public IEnumerable<NetworkSlot> Networks(Grid whole)
    {
        var layout = whole.Layout == Layout.Auto ? options.Layout : whole.Layout;
        if (layout == Layout.ColumnPerNetwork && whole.Lines is not null && EdgeTable.Find(whole, asked: false) is { } named
            && (whole.Columns > 3 || Labels.HasWords(whole, 1)))
        {
            return Edges(named, "*");
        }

        if (layout is Layout.RowPerNetwork or Layout.ColumnPerNetwork)
        {
            RefuseSeriesOptions();
            return vectors.Of(whole, layout);
        }

        // In a file of many tables, --variable has chosen the table already.
        string? measure = whole.WasChosen ? null : options.Variable;
        bool mayBeEdges = layout is Layout.Auto or Layout.EdgeList;
        if (mayBeEdges && EdgeTable.Find(whole, layout == Layout.EdgeList) is { } edges)
        {
            return Edges(edges, measure);
        }

        // Edges may follow a column that only counts them.
        var grid = whole.Layout == Layout.Auto ? Labels.Peel(whole, layout) : whole;
        bool counted = grid is { Columns: 3, RowNames: { } names } && Labels.AreCounting(names);
        if (layout == Layout.EdgeList || (mayBeEdges && counted && EdgeTable.Find(grid, asked: false) is not null))
        {
            return Edges(new EdgeTable(grid, 0, []), measure);
        }

        Labels.CheckNoWords(grid);
        if (layout is Layout.Auto or Layout.Matrix)
        {
            grid = SquareTables.WithEmptyRegions(grid) ?? (whole.Layout == Layout.Auto ? MatrixBlock.UnderLabels(grid) : null)
                ?? grid;
        }

        if (layout == Layout.Matrix || (layout == Layout.Auto && grid.Rows == grid.Columns))
        {
            RefuseSeriesOptions();
            if (grid.Rows != grid.Columns)
            {
                throw new BadFileException(
                    $"a matrix must be square, but this has {grid.Shape}. Complete it, or check --layout.");
            }

            return [new NetworkSlot(grid.Part, () => Matrix(grid, wasGuessed: layout == Layout.Auto))];
        }

        return series.Of(whole.Layout == Layout.RegionsByTime ? grid.Transposed() : SeriesSigns.AsSeries(grid, whole, layout));
    }

    private RawNetwork Matrix(Grid square, bool wasGuessed)
    {
        if (wasGuessed && options.Symmetrize == Symmetrize.None)
        {
            SquareTables.CheckGuess(square);
        }

        return SquareTables.Read(square, options.Symmetrize, triangles);
    }

    private IEnumerable<NetworkSlot> Edges(EdgeTable table, string? measure)
    {
        RefuseSeriesOptions();
        return table.Networks(measure, options, triangles);
    }

    private void RefuseSeriesOptions()
    {
        if (series.NeededBy is { } needs)
        {
            throw new BadFileException($"it holds connectivity, but {needs} time series. Give those, or check --layout.");
        }
    }
}
