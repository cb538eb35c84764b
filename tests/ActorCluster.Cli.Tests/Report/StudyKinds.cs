using System.Collections.Concurrent;
using System.Globalization;
using ActorCluster.Formats;

namespace ActorCluster.Cli.Tests;

/// <summary>A small result folder of each kind that has a first screen of its own, made when it is first asked for.</summary>
public sealed class StudyKinds : IDisposable
{
    private const int Regions = 24;
    private const string Model = "condition + (1|subject)";
    private static readonly string[] Measure = ["--metrics", "clustering,global-efficiency", "--costs", "0.1:0.4"];

    private readonly TempFolder folder = new();
    private readonly ConcurrentDictionary<string, Lazy<string>> made = new();

    public string this[string kind] => made.GetOrAdd(kind, new Lazy<string>(() => Make(kind))).Value;

    /// <summary>A table's rows by column name. Empty if the folder has no such table.</summary>
    public static List<Dictionary<string, string>> Table(string results, string name)
    {
        string path = Path.Combine(results, name);
        var table = File.Exists(path) ? TextTable.Read(path) : null;
        return table is null ? [] : [.. table.Rows.Select(row => table.Columns.Zip(row.Cells).ToDictionary())];
    }

    public static double Number(string cell) => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    public void Dispose() => folder.Dispose();

    private static void Run(params string[] words) => Costint.Run(words).Succeeded();

    private string Make(string kind)
    {
        string[] output = ["--out", folder[kind]];
        switch (kind)
        {
            case "noise" or "wiring":
                return Path.Combine(this["demo"], kind);
            case "demo":
                Run(["demo", .. output]);
                break;
            case "sites":
                string[] places = ["--regions", RegionsFile(), "--systems", "system", "--nodal", "--site", "site"];
                Run(["run", Simulate("four", effect: 2, seed: 1, sites: 4), .. Measure, .. places, "--model", $"{Model} + site",
                    .. output]);
                break;
            case "interaction":
                Run(["run", TwoGroups(), .. Measure, "--model", "condition * group + (1|subject)", .. output]);
                break;
            case "pooled":
                Run(["merge", Sums("north", seed: 4), Sums("south", seed: 5), .. output]);
                break;
            case "covariance":
                Run(["covariance", Thickness(), "--columns", "r*", "--model", "group", "--permutations", "199", .. Measure,
                    .. output]);
                break;
            default:
                string[] variants = ["--vary", "negative=absolute", "--vary", "costs=0.2:0.3"];
                Run(["sensitivity", Simulate("one", effect: 2, seed: 6), .. Measure, "--model", Model, .. variants, .. output]);
                break;
        }

        return folder[kind];
    }

    private string Simulate(string name, int effect, int seed, int sites = 1)
    {
        string[] design = ["--subjects", $"{Math.Max(12, 6 * sites)}", "--conditions", "2", "--regions", $"{Regions}"];
        Run(["simulate", .. design, "--sites", $"{sites}", "--topology-effect", $"{effect}", "--seed", $"{seed}", "--out",
            folder[name]]);
        return folder[$"{name}/study.csv"];
    }

    /// <summary>A simulated study's rows, with subjects of its own and its name in a further column.</summary>
    private IEnumerable<string> Rows(string name, int effect, int seed)
    {
        Simulate(name, effect, seed);
        return Table(folder[name], "study.csv").Select(row =>
            $"{name}/{row["file"]},{name}-{row["subject"]},{row["condition"]},{name}");
    }

    private string TwoGroups() => folder.Write(
        "groups.csv", string.Join('\n', ["file,subject,condition,group", .. Rows("controls", 0, 2), .. Rows("patients", 4, 3)]));

    private string Sums(string site, int seed)
    {
        string study = folder.Write($"{site}.csv", string.Join('\n', ["file,subject,condition,site", .. Rows(site, 2, seed)]));
        Run(["run", study, .. Measure, "--out", folder[$"{site}-run"]]);
        Run("export", folder[$"{site}-run"], "--sums", "--model", $"{Model} + site", "--out", folder[$"{site}-sums"]);
        return folder[$"{site}-sums"];
    }

    private string RegionsFile() => folder.Write("regions.csv", string.Join('\n',
    [
        "name,system,x,y,z",
        .. Enumerable.Range(0, Regions).Select(region =>
            $"area{region},{"ABCDEF"[region / 4]},{(region % 2 * 70) - 35},{(region * 37 % 140) - 85},{(region * 23 % 70) - 15}"),
    ]));

    // In one group the regions go together in fours.
    private string Thickness()
    {
        var random = new Random(7);
        string Subject(int subject)
        {
            double[] shared = [.. Enumerable.Range(0, Regions / 4).Select(_ => subject % 2 * 2 * random.NextDouble())];
            var values = Enumerable.Range(0, Regions).Select(region => 2 + shared[region / 4] + random.NextDouble());
            return $"s{subject},{(subject % 2 == 0 ? "control" : "patient")},{string.Join(',', values)}";
        }

        string header = $"id,group,{string.Join(',', Enumerable.Range(1, Regions).Select(region => $"r{region}"))}";
        return folder.Write("thickness.csv", string.Join('\n', [header, .. Enumerable.Range(0, 80).Select(Subject)]));
    }
}
