namespace ActorCluster.Formats;

/// <summary>
/// What the MAT files of CONN, Brainstorm and FieldTrip say of their arrays, in the cells of names beside them.
/// </summary>
internal sealed class Toolboxes
{
    /// <summary>Longer text is no region's name.</summary>
    public const int LongestName = 1000;

    private static readonly string[] NameLists = ["names", "names2", "RowNames", "RefRowNames", "labelcmb"];

    private readonly Dictionary<string, List<string>> lists = [];

    /// <summary>Whether the text in a variable is worth reading.</summary>
    public static bool Wants(string path) => NameLists.Contains(path[(path.LastIndexOf('.') + 1)..]);

    public void Add(string path, string text)
    {
        lists.TryAdd(path, []);
        lists[path].Add(text.Trim());
    }

    /// <summary>The arrays, with what is known of each.</summary>
    public List<StoredArray> Explain(List<StoredArray> arrays)
    {
        if (lists.GetValueOrDefault("names") is { Count: > 1 } names
            && arrays.FindAll(array => array.Name == "data") is var cells && cells.Count == names.Count
            && 2 * cells.Count(cell => cell.Promise(Layout.Auto) == 0) >= cells.Count)
        {
            throw new BadFileException(
                "it is one of CONN's ROI_Subject files, whose cells mix regions with confounds, and is not read. "
                + "Give resultsROI_Condition001.mat, from CONN's first-level results.");
        }

        return arrays.ConvertAll(array => array is { Part: "", ColumnMajor: true, Stored.Length: >= 2 } ? Explain(array) : array);
    }

    private StoredArray Explain(StoredArray array)
    {
        string holder = array.Name[..(array.Name.LastIndexOf('.') + 1)], name = array.Name[holder.Length..];
        string[] Beside(string list) => [.. lists.GetValueOrDefault(holder + list) ?? []];
        var (rows, columns) = (array.Stored[^1], array.Stored[^2]);

        // CONN's sources are also its first targets. More targets may follow, such as grey matter.
        if (name == "Z" && Beside("names") is { Length: > 1 } sources && sources.Length == rows
            && (columns == rows || (columns > rows && Beside("names2").Take(sources.Length).SequenceEqual(sources))))
        {
            return array with
            {
                Holds = Layout.Matrix,
                Describe = grid => grid with { Columns = grid.Rows, ColumnNames = sources, HoldsFisherZ = true },
            };
        }

        if (name == "TF" && Beside("RowNames") is { Length: > 1 } regions && Beside("RefRowNames").SequenceEqual(regions))
        {
            return array with { Holds = Layout.ColumnPerNetwork, Describe = grid => grid with { RegionNames = regions } };
        }

        if (name.EndsWith("spctrm", StringComparison.Ordinal) && Beside("labelcmb") is var ends && rows > 1
            && ends.Length == 2 * rows)
        {
            string[] pairs = [.. ends.Zip(ends.Skip((int)rows), (from, to) => from + PairNames.Between + to)];
            return array with
            {
                Holds = Layout.ColumnPerNetwork,
                Describe = grid => grid.Rows == rows ? grid with { RowNames = pairs } : grid with { ColumnNames = pairs },
            };
        }

        return array;
    }
}
