using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Stages the files that BrainNet Viewer reads: a square matrix for each network, and a line for each region.</summary>
internal sealed class BrainNetFiles(FolderUpdate update, ImmutableArray<Region> regions, EdgeRecord? earlier)
{
    private const string Subfolder = "brainnet";
    private const int LongestName = 60;

    // Some file systems ignore case.
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<ListedFile> listed = [.. ListedIn(earlier)];

    /// <summary>The files of an earlier analysis. An edited record cannot name any outside the subfolder.</summary>
    public static IEnumerable<ListedFile> ListedIn(EdgeRecord? record) =>
        from path in record?.AllNetworks.Select(network => network.File).Append(record.NodeFile) ?? []
        where Path.GetExtension(path) is ".edge" or ".node"
        select new ListedFile($"{Subfolder}/{Path.GetFileName(path)}", IsListed: true);

    /// <summary>Stages nothing, but gives the files that these networks and the regions would take.</summary>
    public IEnumerable<OwnFile> Planned(IEnumerable<string> networks) =>
        [.. networks.Select(EdgeFile), .. NodeFile() is { } nodes ? [nodes] : Array.Empty<OwnFile>()];

    /// <summary>Stages a network under a name made safe for a file, and returns its path within the folder.</summary>
    public string AddEdges(string name, double[] upperTriangle)
    {
        var matrix = new ConnectivityMatrix(regions.Length, upperTriangle);
        var all = Enumerable.Range(0, regions.Length);
        var file = EdgeFile(name);
        update.AddLines(file, all.Select(a => string.Join('\t', all.Select(b => a == b ? "0" : Text(matrix[a, b])))));
        return file.Name;
    }

    /// <summary>Stages the regions, all of one colour and size, if each has coordinates. A label may hold no space.</summary>
    public string? AddNodes()
    {
        if (NodeFile() is not { } file)
        {
            return null;
        }

        update.AddLines(file, regions.Select(region => string.Join(
            '\t', Text(region.Position!.X), Text(region.Position.Y), Text(region.Position.Z), "1", "1", Label(region.Name))));
        return file.Name;
    }

    private static string Text(double value) =>
        value == 0 ? "0" : value.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static string Label(string name) =>
        name.Length == 0 ? "-" : string.Concat(
            name.Select(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) || letter == '#' ? '.' : letter));

    private ListedFile EdgeFile(string name)
    {
        string stem = string.Concat(
            name.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'));
        string unique = Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? stem : $"{stem}-{copy}").First(names.Add);
        return FileNamed($"{unique}.edge");
    }

    private ListedFile? NodeFile() => regions.Any(region => region.Position is null) ? null : FileNamed("regions.node");

    private ListedFile FileNamed(string name) =>
        listed.Find(file => file.Name == $"{Subfolder}/{name}") ?? new ListedFile($"{Subfolder}/{name}", IsListed: false);
}
