using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>Names, coordinates and systems of regions, from a table or a BrainNet .node file.</summary>
/// <param name="Keys">For each column that may hold the files' labels, its cells.</param>
internal sealed record RegionTable(string Path, ImmutableArray<Region> Regions, ImmutableArray<string[]> Keys)
{
    private static readonly string[] NameColumns = ["name", "region", "label", "roi_name", "region_name", "label_name",
        "roi", "parcel"];
    private static readonly string[] IdColumns = ["index", "id", "number", "value", "roi label"];
    private static readonly string[][] Axes = [["x", "y", "z"], ["x.mni", "y.mni", "z.mni"], ["mni_x", "mni_y", "mni_z"],
        ["R", "A", "S"]];

    /// <exception cref="InputException">The file is no such table, or lacks the column of systems.</exception>
    public static RegionTable Read(string path, string? systemColumn = null)
    {
        var table = TextTable.Read(path, systemColumn);
        if (table is { Rows.IsEmpty: true, Columns.Length: > 1 } && systemColumn is null)
        {
            // The names are all on one line.
            return new RegionTable(path, [.. table.Columns.Select(name => new Region(name))], [[.. table.Columns]]);
        }

        int system = systemColumn is null ? -1 : table.IndexOf(systemColumn);
        bool isNodeFile = false;
        var axes = Axes.Select(names => Array.ConvertAll(names, table.IndexOf)).FirstOrDefault(found => !found.Contains(-1));
        int[] named = [.. NameColumns.Concat(IdColumns).Select(table.IndexOf).Where(column => column >= 0)];
        IReadOnlyList<TableRow> rows = table.Rows;
        var all = Enumerable.Range(0, table.Columns.Length).ToArray();
        if (axes is null && named.Length == 0 && system < 0)
        {
            // With no header, three columns of numbers in a row are coordinates: the first three of BrainNet's, else the last.
            rows = [new TableRow(table.HeaderLine, [.. table.Columns]), .. rows];
            int[] numeric = Array.FindAll(all, column => rows.All(row => Number(row[column]) is not null));
            axes = numeric.Length >= 5 ? numeric[..3] : numeric.Length >= 3 ? numeric[^3..] : null;
            named = numeric.Length is 1 or 4 ? numeric[..1] : [];
            isNodeFile = numeric.Length >= 5;
            system = systemColumn is null ? -1 : ColourColumn(table, systemColumn, numeric);
        }
        else if (systemColumn is not null)
        {
            system = table.Require(systemColumn);
        }

        int name = NameColumn(
            table, rows, named, Array.FindAll(all, column => axes?.Contains(column) != true && column != system));
        if (name < 0 && axes is null && system < 0)
        {
            throw new InputException($"{path}: it holds neither names nor coordinates. Give it the columns name, x, y and z.");
        }

        var regions = rows.Select(
            row => new Region(name < 0 || row[name] == "-" ? "" : row[name], axes is null ? null : PositionOf(row, axes))
            {
                System = system < 0 ? null : SystemOf(row[system]),
            });
        return new RegionTable(path, [.. regions],
            [.. named.Prepend(name).Where(key => key >= 0).Select(key => rows.Select(row => row[key]).ToArray())]);

        // A colour is a number, so 1 and 1.000 are one system.
        string? SystemOf(string cell) => CellText.IsMissing(cell) || cell == "-" ? null
            : isNodeFile ? Number(cell)!.Value.ToString(CultureInfo.InvariantCulture)
            : Accents.Compose(cell);

        Position? PositionOf(TableRow row, int[] columns) => columns.All(column => CellText.IsMissing(row[column]))
            ? null
            : new Position(Coordinate(row, columns[0]), Coordinate(row, columns[1]), Coordinate(row, columns[2]));

        double Coordinate(TableRow row, int column) => Number(row[column]) ?? throw new InputException(
            $"{path}, line {row.Line}, column {column + 1}: {Wording.Quote(row[column])} is not a coordinate. Give a number.");
    }

    /// <summary>
    /// A region for each of the files' labels: found by label if a column holds them all, else taken in order.
    /// </summary>
    public Region[] For(string[] labels, Findings findings)
    {
        var byLabel = Keys.Select(key => key.Index().DistinctBy(cell => CellText.Fold(cell.Item))
            .ToDictionary(cell => CellText.Fold(cell.Item), cell => cell.Index))
            .FirstOrDefault(rows => labels.All(label => rows.ContainsKey(CellText.Fold(label))));
        bool counting = Labels.AreCounting(labels), inOrder = Regions.Length == labels.Length && (counting || byLabel is null);
        if (!inOrder && (byLabel is null || (counting && Regions.Length > labels.Length + 1)))
        {
            throw new InputException(
                $"{Path}: it lists {Wording.Count(Regions.Length, "region")}, but the networks have {labels.Length}. "
                + "List each of their regions once: in their order, or under their labels.");
        }

        findings.Decide($"Regions were matched to the regions file {(inOrder ? "in order" : "by label")}.");
        if (inOrder && !counting && Regions[0].Name.Length > 0)
        {
            findings.Warn($"The regions file does not hold the networks' labels, so {Wording.Quote(labels[0])} became "
                + $"{Wording.Quote(Regions[0].Name)}, and so on. Check that the order is the same.");
        }

        var found = labels.Select((label, index) => Regions[inOrder ? index : byLabel![CellText.Fold(label)]]).ToArray();
        var names = RegionLabels.Unique(
            [.. found.Select((region, index) => region.Name.Length > 0 ? region.Name : labels[index])]);
        return [.. found.Select((region, index) => region with { Name = names[index] })];
    }

    /// <summary>
    /// Words come before numbers. But a column headed 'name' holds the names, and one with few words holds kinds of region.
    /// </summary>
    private static int NameColumn(TextTable table, IReadOnlyList<TableRow> rows, int[] named, int[] free)
    {
        bool HasWords(int column) => rows.Any(row => Number(row[column]) is null && row[column] is not ("" or "-"));
        int[] headed = [.. NameColumns.Select(table.IndexOf).Where(free.Contains)];
        var others = free.Where(column => HasWords(column)
            && (named.Length == 0 || 2 * rows.DistinctBy(row => row[column]).Count() >= rows.Count));
        return named.Where(column => free.Contains(column) && HasWords(column))
            .Concat(headed.Where(column => column == table.IndexOf("name") && rows.Any(row => row[column].Length > 0)))
            .Concat(others).Concat(headed).FirstOrDefault(-1);
    }

    /// <summary>A .node file has no header. Its columns are x, y, z, colour, size and name.</summary>
    private static int ColourColumn(TextTable table, string asked, int[] numeric)
    {
        if (numeric.Length < 5)
        {
            return table.Require(asked);
        }

        if (CellText.Fold(asked) is not ("COLOR" or "COLOUR"))
        {
            throw new InputException(
                $"{table.Path}: there is no column {Wording.Quote(asked)}. For a .node file's systems, write --systems color.");
        }

        return numeric[3];
    }

    private static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
}
