using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Workflows;

namespace ActorCluster.Cli.Tests;

/// <summary>A study, and each of its sites' manifests beside it as site-NAME.csv.</summary>
internal sealed record TestSites(string Folder, string Model)
{
    public string Whole => Path.Combine(Folder, "study.csv");

    public string[] Names =>
        [.. Directory.GetFiles(Folder, "site-*.csv").Select(path => Path.GetFileNameWithoutExtension(path)[5..]).Order()];

    public string[] Options => ["--metrics", "global-efficiency", "--costs", "0.05:0.4", "--model", Model];

    public ProtocolRequest Request => new(
        new InputOptions { Costs = [CostDomain.Parse("0.05:0.4")] },
        new AnalysisOptions { Metrics = ["global-efficiency"] },
        new ModelOptions { Model = Model });

    /// <summary>Sites A, B and C, of six subjects in two conditions each.</summary>
    public static TestSites Simulated(string folder, int regions = 12)
    {
        Costint.Run("simulate", "--subjects", "18", "--conditions", "2", "--sites", "3", "--regions", $"{regions}",
            "--out", folder).Succeeded();
        string study = Path.Combine(folder, "study.csv");
        string[] lines =
            [.. File.ReadLines(study).Select(line => line.Replace("site-1", "A").Replace("site-2", "B").Replace("site-3", "C"))];
        File.WriteAllLines(study, lines);
        foreach (var site in lines.Skip(1).GroupBy(line => line.Split(',')[^1]))
        {
            File.WriteAllLines(Path.Combine(folder, $"site-{site.Key}.csv"), [lines[0], .. site]);
        }

        return new TestSites(folder, "condition + (1|subject)");
    }

    public string Manifest(string site) => Path.Combine(Folder, $"site-{site}.csv");

    /// <summary>Coverage, protocol, runs, exports and merge, with files between them. Returns the merged folder.</summary>
    public async Task<string> ByFilesAsync(TempFolder work, ProtocolRequest request)
    {
        var quiet = WorkflowContext.Silent;
        foreach (string site in Names)
        {
            var input = new InputOptions { Inputs = [Manifest(site)] };
            new CheckWorkflow(new Plan(input, new AnalysisOptions()), quiet) { CoveragePath = work[$"files/{site}.json"] }.Run();
        }

        var protocol = ProtocolWorkflow.Run(
            request, [.. Names.Select(site => work[$"files/{site}.json"])], work["files/p.json"]).Protocol;
        foreach (string site in Names)
        {
            await new RunWorkflow(new Plan(protocol.Input with { Inputs = [Manifest(site)] }, protocol.Analysis), quiet)
            { Protocol = protocol }
                .LocallyAsync(work[$"files/run-{site}"]);
            ExportWorkflow.Run(
                work[$"files/run-{site}"], new(ExportKind.Sums, work[$"files/{site}"]) { Edges = request.Edges }, quiet);
        }

        new MergeWorkflow(work["files/merged"], quiet).Run([.. Names.Select(site => work[$"files/{site}"])]);
        return work["files/merged"];
    }

    public static void AssertSameTables(string expected, string found)
    {
        static Dictionary<string, string> Tables(string folder) =>
            Directory.GetFiles(folder, "*.csv").ToDictionary(Path.GetFileName, File.ReadAllText);

        Assert.Contains("tests.csv", Tables(expected).Keys);
        Assert.Equal(Tables(expected), Tables(found));
        Assert.True(File.Exists(Path.Combine(found, "report.html")));
    }
}
