using System.Text;
using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>Stages the files that BrainNet Viewer reads: a square matrix for each network, and a line for each region.</summary>
internal sealed class BrainNetFiles(string folder, ImmutableArray<Region> regions) : IDisposable
{
    private const string Subfolder = "brainnet";
    private const int LongestName = 60;

    private readonly List<StagedFile> files = [];

    // Some file systems ignore case.
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Stages a network under a name made safe for a file, and returns its path within the folder.</summary>
    public string AddEdges(string name, double[] upperTriangle)
    {
        string stem = string.Concat(
            name.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'));
        string unique = Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? stem : $"{stem}-{copy}").First(names.Add);
        var matrix = new ConnectivityMatrix(regions.Length, upperTriangle);
        var all = Enumerable.Range(0, regions.Length);
        return Add($"{unique}.edge", all.Select(a => string.Join('\t', all.Select(b => a == b ? "0" : Text(matrix[a, b])))));
    }

    /// <summary>Stages the regions, all of one colour and size, if each has coordinates. A label may hold no space.</summary>
    public string? AddNodes() => regions.Any(region => region.Position is null) ? null : Add(
        "regions.node",
        regions.Select(region => string.Join(
            '\t', Text(region.Position!.X), Text(region.Position.Y), Text(region.Position.Z), "1", "1", Label(region.Name))));

    /// <summary>Puts the files in place, and removes those of an earlier analysis that they do not replace.</summary>
    public void Commit(EdgeRecord? earlier)
    {
        var outdated = earlier?.Differential.Concat(earlier.Mean).Select(network => network.File).Append(earlier.NodeFile) ?? [];
        foreach (string name in outdated.Select(Path.GetFileName).OfType<string>()
            .Where(name => Path.GetExtension(name) is ".edge" or ".node"))
        {
            File.Delete(Path.Combine(folder, Subfolder, name));
        }

        files.ForEach(file => file.Commit());
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private static string Text(double value) =>
        value == 0 ? "0" : value.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static string Label(string name) =>
        name.Length == 0 ? "-" : string.Concat(
            name.Select(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) || letter == '#' ? '.' : letter));

    private string Add(string name, IEnumerable<string> lines)
    {
        var file = new StagedFile(Path.Combine(folder, Subfolder, name));
        files.Add(file);
        using (var writer = new StreamWriter(file.Stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" })
        {
            foreach (string line in lines)
            {
                writer.WriteLine(line);
            }
        }

        file.Seal();
        return $"{Subfolder}/{name}";
    }
}
