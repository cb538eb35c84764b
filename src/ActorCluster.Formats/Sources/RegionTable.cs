using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>One row of a table of regions.</summary>
/// <param name="Number">The region's value in its atlas's image, if the table gives it.</param>
/// <param name="Cells">All that may be what networks call it, the likeliest first.</param>
internal sealed record RegionRow(Region Region, long? Number, string[] Cells);

/// <summary>Reads regions' names, coordinates and systems from a table, a look-up table or a BrainNet .node file.</summary>
internal static class RegionTable
{
    private static readonly string[] NameColumns =
        ["name", "region", "label", "roi_name", "region_name", "label_name", "roi", "parcel"];

    private static readonly string[] IdColumns = ["index", "id", "number", "value", "roi label"];

    private static readonly string[][] Axes =
    [
        ["x", "y", "z"], ["x.mni", "y.mni", "z.mni"], ["mni_x", "mni_y", "mni_z"], ["coor.x", "coor.y", "coor.z"],
        ["R", "A", "S"],
    ];

    /// <exception cref="InputException">The file is no such table, or lacks the column of systems.</exception>
    public static List<RegionRow> Read(string path, string? systemColumn)
    {
        var table = TextTable.Read(path, systemColumn);
        if (table is { Rows.IsEmpty: true, Columns.Length: > 1 } && systemColumn is null)
        {
            // The names are all on one line.
            return [.. table.Columns.Select(name => new RegionRow(new Region(name), null, [name]))];
        }

        var columns = ByHeader(table, systemColumn);
        if (columns is null)
        {
            table = table with { Rows = [new TableRow(table.HeaderLine, [.. table.Columns]), .. table.Rows] };
            columns = ByValues(table, systemColumn);
        }

        int[] free = [.. Enumerable.Range(0, table.Columns.Length).Except(columns.Axes).Except([columns.System])];
        int name = NameColumn(table, columns.Named, free);
        if (name < 0 && columns.Axes.Length == 0 && columns.System < 0)
        {
            throw new InputException($"{path}: it holds neither names nor coordinates. Give it the columns name, x, y and z.");
        }

        int number = columns.Named.OrderBy(column => !IdColumns.Select(table.IndexOf).Contains(column))
            .FirstOrDefault(column => AreWhole(table, column, long.MaxValue), -1);
        int[] keys = [.. columns.Named.Prepend(name).Concat(free).Append(columns.System).Where(column => column >= 0).Distinct()];
        return [.. table.Rows.Select(row => new RegionRow(
            new Region(name < 0 || row[name] == "-" ? "" : row[name], PositionOf(path, row, columns.Axes))
            {
                System = columns.System < 0 ? null : SystemOf(row[columns.System], columns.IsNodeFile),
            },
            number < 0 ? null : (long?)Number(row[number]),
            Array.ConvertAll(keys, column => row[column])))];
    }

    /// <summary>Null if the first row names no column that is known.</summary>
    private static Columns? ByHeader(TextTable table, string? systemColumn)
    {
        int[] axes = Axes.Select(names => Array.ConvertAll(names, table.IndexOf))
            .FirstOrDefault(found => !found.Contains(-1), []);
        int[] named = [.. NameColumns.Concat(IdColumns).Select(table.IndexOf).Where(column => column >= 0)];
        return axes.Length == 0 && named.Length == 0 && (systemColumn is null || table.IndexOf(systemColumn) < 0) ? null
            : new Columns(named, axes, systemColumn is null ? -1 : table.Require(systemColumn));
    }

    /// <summary>
    /// BrainNet's columns are x, y, z, colour, size and name. Those of FreeSurfer, MRtrix and ITK-SNAP start with the region's
    /// number, and have red, green and blue where others have coordinates.
    /// </summary>
    private static Columns ByValues(TextTable table, string? systemColumn)
    {
        int[] numeric = [.. Enumerable.Range(0, table.Columns.Length)
            .Where(column => table.Rows.All(row => Number(row[column]) is not null))];
        bool AreColours(int[] three) => three.All(column => AreWhole(table, column, 255));
        bool isLookUp = numeric is [0, _, _, _, ..] && AreWhole(table, 0, long.MaxValue) && AreColours(numeric[1..4])
            && (numeric[1] > 1 || numeric.Length > 5);
        bool isNodeFile = numeric.Length >= 5 && !isLookUp;
        if (systemColumn is not null && !(isNodeFile && CellText.Fold(systemColumn) is "COLOR" or "COLOUR"))
        {
            throw new InputException($"{table.Path}: there is no column {Wording.Quote(systemColumn)}. " + (isNodeFile
                ? "For a .node file's systems, write --systems color."
                : $"Its first row is {Wording.List(table.Columns, 30)}."));
        }

        int[] axes = isNodeFile ? numeric[..3] : numeric.Length < 3 || isLookUp || AreColours(numeric[^3..]) ? [] : numeric[^3..];
        int[] named = isLookUp || numeric.Length is 1 or 2 or 4 ? numeric[..1] : [];
        return new Columns(named, axes, systemColumn is null ? -1 : numeric[3]) { IsNodeFile = isNodeFile };
    }

    /// <summary>
    /// Words come before numbers. But a column headed 'name' holds the names, and one with few words holds kinds of region.
    /// </summary>
    private static int NameColumn(TextTable table, int[] named, int[] free)
    {
        var rows = table.Rows;
        bool HasWords(int column) => rows.Any(row => Number(row[column]) is null && row[column] is not ("" or "-"));
        int[] headed = [.. NameColumns.Select(table.IndexOf).Where(free.Contains)];
        var others = free.Where(column => HasWords(column)
            && (named.Length == 0 || 2 * rows.DistinctBy(row => row[column]).Count() >= rows.Length));
        return named.Where(column => free.Contains(column) && HasWords(column))
            .Concat(headed.Where(column => column == table.IndexOf("name") && rows.Any(row => row[column].Length > 0)))
            .Concat(others).Concat(headed).FirstOrDefault(-1);
    }

    // A node's colour is a number, so 1 and 1.000 are one system.
    private static string? SystemOf(string cell, bool isNodeFile) => CellText.IsMissing(cell) || cell == "-" ? null
        : isNodeFile ? Number(cell)!.Value.ToString(CultureInfo.InvariantCulture)
        : cell;

    private static Position? PositionOf(string path, TableRow row, int[] axes)
    {
        double Coordinate(int column) => Number(row[column]) ?? throw new InputException(
            $"{path}, line {row.Line}, column {column + 1}: {Wording.Quote(row[column])} is not a coordinate. Give a number.");
        return axes.All(column => CellText.IsMissing(row[column])) ? null
            : new Position(Coordinate(axes[0]), Coordinate(axes[1]), Coordinate(axes[2]));
    }

    private static bool AreWhole(TextTable table, int column, long most) =>
        table.Rows.All(row => Number(row[column]) is >= 0 and var value && value <= most && double.IsInteger(value));

    private static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    /// <param name="Named">Those that hold a region's name or number.</param>
    /// <param name="Axes">Those of x, y and z, or none.</param>
    /// <param name="System">That of the systems, or −1.</param>
    private sealed record Columns(int[] Named, int[] Axes, int System)
    {
        public bool IsNodeFile { get; init; }
    }
}
