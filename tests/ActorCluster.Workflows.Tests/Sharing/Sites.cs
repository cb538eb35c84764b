using System.Globalization;
using System.Text.RegularExpressions;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows.Tests;

/// <summary>
/// Four unlike sites that have gone the whole way from coverage to sums, and the same networks as one study. Region 4 is missing
/// in many networks of one site, and region 8 in one network of another. West has only men, and some subjects came once.
/// </summary>
public sealed class Sites : IDisposable
{
    public const int Regions = 10;

    public static readonly string[] Names = ["east", "north", "south", "west"];

    public static readonly ModelOptions Model = new()
    {
        Model = "group * center(age) + sex + (1|site) + (1|subject)",
        References = new Dictionary<string, string> { ["group"] = "patient" },
        Where = ["motion<0.9", "group!=sibling"],
        Na = ["-999"],
    };

    private const string Header = "file,subject,site,group,age,sex,motion\n";

    private readonly TempFolder folder = new();

    public Sites()
    {
        var random = new Random(3);
        string[] rows = [.. Names.Select((name, site) => Rows(random, name, site))];
        foreach (var (site, own) in Names.Zip(rows))
        {
            folder.Write($"{site}.csv", Header + own);
        }

        folder.Write("all.csv", Header + string.Concat(rows));
        folder.Write("regions.csv", "name,lobe\n" + string.Concat(Enumerable.Range(1, Regions).Select(n => $"R{n},L{n % 3}\n")));
        Input = new InputOptions { RegionsFile = this["regions.csv"], Systems = "lobe", Costs = [new(0.1m, 0.6m)] };
        foreach (string site in Names)
        {
            var own = new InputOptions { Inputs = [this[$"{site}.csv"]] };
            new CheckWorkflow(new Plan(own, Analysis), Silent) { CoveragePath = this[$"{site}.json"] }.Run();
        }

        Draft = ProtocolWorkflow.Run(Request, [.. Names.Select(site => this[$"{site}.json"])], this["protocol.json"]);
        foreach (string site in Names)
        {
            Run(this[$"{site}.csv"], Results(site));
            ExportWorkflow.Run(Results(site), new ExportRequest(ExportKind.Sums, Sums(site)) { Edges = true }, Silent);
        }
    }

    public static WorkflowContext Silent => WorkflowContext.Silent with { Threads = 1 };

    public static AnalysisOptions Analysis => new() { Metrics = ["global-efficiency", "strength"], Nodal = true };

    public InputOptions Input { get; }

    public ProtocolRequest Request => new(Input, Analysis, Model, Edges: true);

    public ProtocolDraft Draft { get; }

    public Protocol Protocol => Protocol.Read(this["protocol.json"]);

    public string this[string name] => folder[name];

    public static WorkflowContext Hearing(List<string> warnings) =>
        Silent with { Tell = happened => warnings.AddRange(happened is Warning warning ? [warning.Message] : []) };

    public static Reports.ReportContent Merge(string target, params IEnumerable<string> sources) =>
        new MergeWorkflow(target, Silent).Run([.. sources]);

    /// <summary>A site's results that have no history of exports, copied into a test's own folder once.</summary>
    internal string CopyOf(string site, TempFolder own)
    {
        string copy = own[$"results-{site}"];
        if (!Directory.Exists(copy))
        {
            Directory.CreateDirectory(copy);
            Array.ForEach(Directory.GetFiles(Results(site)), file => File.Copy(file, Path.Combine(copy, Path.GetFileName(file))));
            File.Delete(Path.Combine(copy, "exported.csv"));
        }

        return copy;
    }

    public string Results(string site) => this[$"results/{site}"];

    public string Sums(string site) => this[$"sums/{site}"];

    /// <summary>A site's manifest with some text replaced, beside the original.</summary>
    public string Edited(string site, string pattern, string to) =>
        folder.Write($"{Guid.NewGuid():N}.csv", Regex.Replace(File.ReadAllText(this[$"{site}.csv"]), pattern, to));

    public void Run(string manifest, string target) =>
        new RunWorkflow(new Plan(Protocol.Input with { Inputs = [manifest] }, Protocol.Analysis), Silent) { Protocol = Protocol }
            .LocallyAsync(target).GetAwaiter().GetResult();

    public void Dispose() => folder.Dispose();

    private string Rows(Random random, string name, int site)
    {
        List<string> rows = [];
        for (int subject = 0; subject < 20 + (4 * site); subject++)
        {
            double level = (0.03 * site) + (0.04 * (subject % 2)) + (0.1 * random.NextDouble());
            string age = subject == 7 ? "-999" : $"{20 + (5 * site) + random.Next(15)}";
            string sex = name == "west" || subject % 4 < 2 ? "M" : "F";
            for (int visit = 0; visit < (subject < 9 ? 1 : 2); visit++)
            {
                int missing = name == "north" && subject > 11 ? 3 : name == "south" && subject == 0 ? 7 : -1;
                string id = $"secret{site}x{subject}", file = $"scans/{id}_{visit}.csv";
                folder.Write(file, Matrix(random, level, missing));
                string motion = subject == 2 ? "1.5" : "0.1";
                rows.Add($"{file},{id},{name},{(subject % 2 == 0 ? "control" : "patient")},{age},{sex},{motion}\n");
            }
        }

        return string.Concat(rows);
    }

    private static string Matrix(Random random, double level, int missing)
    {
        double[] noise = [.. Enumerable.Range(0, Regions * Regions).Select(_ => (0.6 * random.NextDouble()) - 0.3)];
        string Cell(int a, int b) => a == missing || b == missing ? "NaN" : a == b ? "1"
            : (level + (a % 3 == b % 3 ? 0.2 : 0) + noise[(Math.Min(a, b) * Regions) + Math.Max(a, b)])
                .ToString(CultureInfo.InvariantCulture);
        var all = Enumerable.Range(0, Regions);
        return string.Concat(all.Select(a => string.Join(',', all.Select(b => Cell(a, b))) + "\n"));
    }
}

[CollectionDefinition(nameof(Sites))]
public sealed class SharedSites : ICollectionFixture<Sites>;
