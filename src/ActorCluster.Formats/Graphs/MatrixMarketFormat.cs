namespace ActorCluster.Formats;

/// <summary>
/// Matrix Market: a banner, a line of sizes, and then cells by row and column, or all of them column by column.
/// </summary>
internal sealed class MatrixMarketFormat : IFileFormat
{
    private const string Banner = "%%MatrixMarket", Name = "Matrix Market";

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) =>
        TextFile.FirstLines(head).Any(line => line.StartsWith(Banner, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        using var reader = new LineReader(content);
        string[] banner = [];
        while (banner is not ["%%MATRIXMARKET", ..] && reader.Read())
        {
            banner = [.. SpacedLine.Words(reader).Select(word => word.ToUpperInvariant())];
        }

        if (banner is not [_, "MATRIX", ("COORDINATE" or "ARRAY") and var storage,
            ("REAL" or "DOUBLE" or "INTEGER" or "UNSIGNED-INTEGER" or "PATTERN") and var field,
            ("GENERAL" or "SYMMETRIC") and var symmetry])
        {
            throw new BadFileException("this kind of Matrix Market file is not read. Save a real matrix, general or symmetric.");
        }

        var sizes = new double[storage == "ARRAY" ? 2 : 3];
        ReadLine(reader, sizes);
        if (!sizes.All(size => double.IsInteger(size) && size is >= 0 and <= int.MaxValue)
            || (sizes[0] != sizes[1] && (symmetry == "SYMMETRIC" || storage == "COORDINATE")))
        {
            throw new BadFileException("these are not the sizes of a square matrix. Save regions × regions.",
                $"line {reader.Number}");
        }

        var grid = storage == "ARRAY" ? Dense(reader, (int)sizes[0], (int)sizes[1], symmetry == "SYMMETRIC", content.Length)
            : Sparse(reader, (int)sizes[0], (int)sizes[2], field == "PATTERN", symmetry == "SYMMETRIC");
        if (SpacedLine.Next(reader))
        {
            throw new BadFileException(
                "there are more cells than its sizes say. Copy or save it again.", $"line {reader.Number}");
        }

        return [grid];
    }

    private static void ReadLine(LineReader reader, Span<double> values)
    {
        if (!SpacedLine.Next(reader))
        {
            throw BadFileException.Damaged("it has fewer cells than its sizes say");
        }

        SpacedLine.Exactly(reader, values);
    }

    private static Grid Sparse(LineReader reader, int regions, int cells, bool pattern, bool symmetric)
    {
        var table = new GraphTable(regions);
        Span<double> cell = [0, 0, 1];
        for (int read = 0; read < cells; read++)
        {
            ReadLine(reader, pattern ? cell[..2] : cell);
            table.Add(cell[0] - 1, cell[1] - 1, cell[2], directed: !symmetric, reader.Number);
        }

        return table.ToGrid(Name);
    }

    private static Grid Dense(LineReader reader, int rows, int columns, bool symmetric, long bytes)
    {
        InputLimits.CheckRegions(Math.Min(rows, columns));
        InputLimits.CheckTableValues((long)rows * columns);
        if (rows * columns == 0 || rows * columns > bytes)
        {
            throw BadFileException.Damaged("it has fewer cells than its sizes say");
        }

        var values = new double[rows * columns];
        for (int column = 0; column < columns; column++)
        {
            for (int row = symmetric ? column : 0; row < rows; row++)
            {
                ReadLine(reader, values.AsSpan((row * columns) + column, 1));
                if (symmetric)
                {
                    values[(column * columns) + row] = values[(row * columns) + column];
                }
            }
        }

        return new Grid(values, rows, columns) { Source = Name };
    }
}
