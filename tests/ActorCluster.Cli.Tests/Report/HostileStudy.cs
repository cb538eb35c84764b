using System.Globalization;
using ActorCluster.Formats;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// A study whose every name would be markup if it were not escaped, run once with all that the report can show. Twelve
/// subjects of three sites have two conditions. In the second, the first regions are wired to each other more strongly.
/// </summary>
public sealed class HostileStudy : IDisposable
{
    public const string Attack = "</script></svg></title><img src=x onerror=alert(1)>&amp;\"'_{a}";
    public const string FileAttack = "<img src=x onerror=alert(2)>";
    public const string Column = "<b>when";
    public const string Model = $"`{Column}` + (1|subject)";
    public const int Regions = 28;
    public const int Subjects = 12;

    private readonly TempFolder folder = new();
    private readonly Lazy<string> results;

    public HostileStudy()
    {
        var random = new Random(3);
        List<string> manifest = [$"file,subject,{Column},site,age"];
        for (int network = 0; network < 2 * Subjects; network++)
        {
            var (subject, condition) = Math.DivRem(network, 2);
            var matrix = Matrices[network] = new double[Regions, Regions];
            foreach (var (a, b) in from a in Indices from b in Indices where a <= b select (a, b))
            {
                matrix[a, b] = matrix[b, a] = a == b
                    ? 1
                    : (0.6 * random.NextDouble()) - 0.2 + (condition == 1 && b < 9 ? 0.5 : 0);
            }

            string name = $"{network}{FileAttack}.csv";
            folder.Write(name, string.Join('\n', Indices.Select(a => string.Join(',', Indices.Select(b => matrix[a, b])))));
            manifest.Add($"{name},s{subject},{Quoted(Conditions[condition])},{Quoted($"{subject % 3}{Attack}")},{20 + subject}");
        }

        folder.Write($"broken{FileAttack}.csv", $"1,2\n{Attack}");
        folder.Write("study.csv", string.Join('\n', [.. manifest, $"broken{FileAttack}.csv,s99,x,y,1"]));
        folder.Write("regions.csv", string.Join('\n', ["name,x,y,z", .. Indices.Select(region =>
            $"{Quoted($"{region}{Attack}")},{PlaceOf(region).X},{PlaceOf(region).Y},{PlaceOf(region).Z}")]));
        results = new(RunAll);
    }

    public static string[] Conditions { get; } = [$"a{Attack}", "b\uFFFF\u202E ]]> --><!--"];

    public static IEnumerable<int> Indices => Enumerable.Range(0, Regions);

    /// <summary>In the manifest's order: the odd ones are of the second condition.</summary>
    public double[][,] Matrices { get; } = new double[2 * Subjects][,];

    /// <summary>The folder of the whole run, with its edges.</summary>
    public string Results => results.Value;

    public string[] Input => [this["study.csv"], "--skip-bad"];

    public string this[string name] => folder[name];

    public static Position PlaceOf(int region) =>
        new((region % 2 * 80) - 40 + region, (region * 37 % 150) - 90, (region * 23 % 90) - 30);

    public static Uri ReportIn(string folder) => new(Path.Combine(folder, "report.html"));

    /// <summary>A table of the whole run, by column name.</summary>
    public List<Dictionary<string, string>> Table(string name)
    {
        var table = TextTable.Read(Path.Combine(Results, name));
        return [.. table.Rows.Select(row => table.Columns.Zip(row.Cells).ToDictionary())];
    }

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public void Dispose() => folder.Dispose();

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private string RunAll()
    {
        string[] common = [.. Input, "--regions", this["regions.csv"], "--model", Model, "--out", this["all"]];
        string[] options = ["--nodal", "--method", "exact,mc", "--cutoffs", "0.2", "--site", "site", "--permutations", "500"];
        Costint.Run(["run", .. common, .. options]).Succeeded();
        Costint.Run(["edges", .. common]).Succeeded();
        return this["all"];
    }
}
