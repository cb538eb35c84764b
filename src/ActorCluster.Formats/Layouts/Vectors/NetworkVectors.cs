using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>
/// One file's networks where each is a row or a column: named pairs, a whole matrix, or a triangle. A large table comes in
/// pieces, and what the first one shows holds for the rest.
/// </summary>
internal sealed class NetworkVectors(InputOptions options, Triangles triangles)
{
    private Form? form;
    private int numbered;

    public IEnumerable<NetworkSlot> Of(Grid table, Layout layout)
    {
        var grid = VectorLabels.AsRows(table, layout);
        bool isFirst = form?.Table != (grid.Part, grid.Columns);
        int ids = isFirst ? VectorLabels.CountIds(grid) : form!.Ids;
        grid = VectorLabels.TakeIds(grid, ids);
        Labels.CheckNoWords(grid);
        if (isFirst)
        {
            grid = grid is { Rows: > 1, ColumnNames: null, Lines: not null } && Labels.Counts(grid.Row(0))
                ? grid.WithoutFirstRow() : grid;
            form = Decide(grid, layout) with { Table = (grid.Part, grid.Columns + ids), Ids = ids };
            numbered = layout == Layout.ColumnPerNetwork ? 0 : numbered;
        }

        var (own, vector) = (form!, layout == Layout.ColumnPerNetwork ? "column" : "row");

        // pandas and R number the rows of any array, and such numbers are no ids.
        bool labelled = grid.RowNames is { } names
            && !(Labels.AreCounting(names) && table.ColumnNames is null or ["", ..] or ["0" or "V1", ..]);
        return Enumerable.Range(0, grid.Rows).Select(row =>
            new NetworkSlot(Wording.Join(grid.Part, grid.RowNames?[row] ?? $"{++numbered}"), () => Network(row))
            {
                Label = labelled ? grid.RowNames![row] : "",
            });

        RawNetwork Network(int row)
        {
            var network = Read(grid, row, own);
            return network with
            {
                How = $"{vector} that holds {own.What}",
                Names = network.Names ?? (grid.RegionNames?.Length == network.Matrix.Regions ? grid.RegionNames : null),
                Triangle = own.Packing is { } packing ? (packing.Order, own.IsSure) : null,
                Warnings = [.. grid.Warn(own.Warning).Warnings, .. network.Warnings],
            };
        }
    }

    private static string Describe(TriangleOrder order) => order switch
    {
        TriangleOrder.Upper => "an upper triangle",
        TriangleOrder.Lower => "a lower triangle",
        TriangleOrder.UpperDiagonal => "an upper triangle with its diagonal",
        _ => "a lower triangle with its diagonal",
    };

    private Form Decide(Grid grid, Layout layout)
    {
        if (PairNames.Of(grid.ColumnNames) is { } pairs)
        {
            return new Form("named pairs") { Pairs = pairs };
        }

        if (grid.ColumnNames?[0].Contains(PairNames.Between, StringComparison.Ordinal) == true)
        {
            throw new BadFileException("its pairs of channels leave some out. Compute every pair, or save an edge list.");
        }

        if (grid.ColumnNames?.FirstOrDefault(name => Labels.IsSubjectHeading(name, orId: true)) is { } ids)
        {
            throw new BadFileException($"its ids, {Wording.Quote(ids)}, are among the values. Put them first.");
        }

        if (grid.Rows == grid.Columns && SquareTables.ShowsMatrix(grid))
        {
            throw new BadFileException(
                $"it is one matrix, not networks side by side. Leave out --layout {OptionNames.Of(layout)}.");
        }

        if (!Packing.Fits(grid.Columns))
        {
            var (vector, other) = layout == Layout.ColumnPerNetwork ? ("column", "row") : ("row", "column");
            throw new BadFileException(
                $"a {vector} of {Wording.Count(grid.Columns, "value")} is neither a whole matrix, n × n, nor a triangle, "
                + $"n(n − 1)/2. Check that the {vector}s hold nothing else."
                + (Packing.Fits(grid.Rows) ? $" If each {other} is a network, give --layout {other}-per-network." : ""));
        }

        bool whole = !Packing.IsTriangle(grid.Columns) || (Packing.IsSquare(grid.Columns)
            && TriangleEvidence.Sample(grid).Any(row => SquareTables.IsMatrix(Packing.Folded(grid, row))));
        if (whole && options.Symmetrize == Symmetrize.None && TriangleEvidence.Sample(grid) is [_, ..] sample
            && !sample.Any(row => VectorSigns.IsWholeMatrix(grid, row) || SquareTables.IsMatrix(Packing.Folded(grid, row))))
        {
            throw new BadFileException(
                $"{grid.Columns:N0} values could be a whole matrix, but do not fold into one. Check that nothing but ids "
                + "precedes them, and nothing follows. Only if the matrices are directed, add --symmetrize.");
        }

        return whole ? new Form("a matrix") : Triangle(grid);
    }

    private Form Triangle(Grid grid)
    {
        var evidence = grid.RegionNames?.Length == Packing.Of(grid.Columns, TriangleOrder.LowerDiagonal).Regions
            ? new TriangleEvidence(TriangleOrder.LowerDiagonal, "its format", Sure: true)
            : TriangleEvidence.Of(grid);
        var order = options.Triangle ?? evidence?.Order ?? TriangleOrder.Upper;
        string? warning = evidence is { Sure: true } && evidence.Order != order
            ? $"It was read with --triangle {OptionNames.Of(order)}, but is {OptionNames.Of(evidence.Order)} by {evidence.Why}."
            : null;
        string why = options.Triangle is null && evidence is not null ? $" (told by {evidence.Why})" : "";
        return new Form(Describe(order) + why)
        {
            Packing = Packing.Of(grid.Columns, order),
            IsSure = options.Triangle is not null || evidence is { Sure: true } || grid.Columns == 3,
            Warning = warning,
        };
    }

    private RawNetwork Read(Grid grid, int row, Form own)
    {
        if (own.Packing is not { } packing)
        {
            return SquareTables.Read(own.Pairs?.Square(grid, row) ?? Packing.Folded(grid, row), options.Symmetrize, triangles);
        }

        var values = triangles.For(packing.Regions);
        for (int a = 0, next = 0; a < packing.Regions; a++)
        {
            for (int b = a + 1; b < packing.Regions; b++)
            {
                values[next++] = grid[row, packing.IndexOf(a, b)];
            }
        }

        double[] diagonal = [.. Enumerable.Range(0, packing.HasDiagonal ? packing.Regions : 0)
            .Select(region => grid[row, packing.IndexOf(region, region)])];

        // nilearn divides the diagonal by √2.
        bool wasAllOne = diagonal.All(value => value is 0 or double.NaN || Math.Abs(value - Math.Sqrt(0.5)) < 1e-4);
        return new RawNetwork(new ConnectivityMatrix(packing.Regions, values), Layout.Matrix, "")
        {
            Diagonal = wasAllOne ? Array.ConvertAll(diagonal, value => value > 0 ? 1 : value) : diagonal,
        };
    }

    /// <summary>How a table's vectors are read. With neither pairs nor a packing, each is a whole matrix.</summary>
    private sealed record Form(string What)
    {
        public (string Part, int Columns) Table { get; init; }

        public int Ids { get; init; }

        public PairNames? Pairs { get; init; }

        public Packing? Packing { get; init; }

        /// <summary>The option or the values leave no doubt of the packing.</summary>
        public bool IsSure { get; init; }

        public string? Warning { get; init; }
    }
}
