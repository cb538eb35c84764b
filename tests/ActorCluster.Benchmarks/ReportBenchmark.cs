using System.Diagnostics;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Reports;
using ActorCluster.Testing;
using ActorCluster.Workflows;

namespace ActorCluster.Benchmarks;

/// <summary>
/// The report of a folder with the demo's tables. Their values are made up, since only their size matters here.
/// </summary>
internal sealed class ReportBenchmark : IBenchmark
{
    private const int Regions = 90;
    private const int Pairs = Regions * (Regions - 1) / 2;
    private const int SmallHeap = 256 << 20;

    public string Name => "report";

    public string Description => "report.html for 10,000 and 40,000 networks, or as many as given";

    public void Run(string[] arguments)
    {
        Console.WriteLine("| Networks | Tables, MB | report.html, MB | Written in, s | `costint report` in a 256 MB heap, s |");
        Console.WriteLine("|---:|---:|---:|---:|---:|");
        byte[] matrix = MatrixBlob.Encode(ModularNetworks.Make(Regions, seed: 1));
        foreach (int networks in arguments.Length > 0 ? arguments.Select(int.Parse) : [10_000, 40_000])
        {
            using var folder = new TempFolder();
            WriteTables(folder.Path, networks);
            double tables = Directory.GetFiles(folder.Path).Sum(file => new FileInfo(file).Length) / 1e6;

            // A new process, so that its start and its compiling count. It has no matrices, and so draws no heat maps.
            var clock = Stopwatch.StartNew();
            using var tool = Costint.Start(
                ["report", folder.Path], new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = $"{SmallHeap:X}" });
            tool.Wait().Succeeded();
            double cold = clock.Elapsed.TotalSeconds;

            double warm = Timing.Best(() => HtmlReport.Write(ReportContent.Of(folder.Path), _ => matrix));
            double size = new FileInfo(folder[MarkedFile.Report.Name]).Length / 1e6;
            Console.WriteLine(
                $"| {networks:N0} | {string.Join(" | ", new[] { tables, size, warm, cold }.Select(Timing.Figure))} |");
        }
    }

    private static void WriteTables(string folder, int networks)
    {
        var random = new Random(1);
        var study = new Study
        {
            Regions = [.. Enumerable.Range(1, Regions).Select(region => new Region($"{region}"))],
            RegionOrders = [[.. Enumerable.Range(0, Regions)]],
            Weighting = ModularNetworks.Weighting,
            Domains =
            [
                .. Enumerable.Range(1, 4).Select(part => new CostDomain(0, part / 4m))
                    .Select(costs => new Domain(costs, costs.Levels(Pairs))),
            ],
            CovariateNames = ["subject", "condition"],
            Networks = [.. Enumerable.Range(0, networks).Select(network => new StudyNetwork
            {
                Name = $"sub-{network / 4}_task-{network % 4}",
                File = $"sub-{network / 4}_task-{network % 4}.csv",
                MatrixHash = $"{network:x64}",
                Profile = new NetworkProfile(Pairs, 0, random.NextDouble()),
                Covariates = [$"sub-{network / 4}", $"task-{network % 4}"],
            })],
        };
        var analysis = new AnalysisOptions();
        ResultWriter.Write(folder, new RunRecord(study, analysis), study.Networks.Select(network => new NetworkResult(network)
        {
            Integrals =
            [
                .. from metric in analysis.Metrics
                   from domain in study.Domains
                   select new IntegralResult(metric, domain, Estimator.Exact, domain.Levels.Count, 0, random.NextDouble(), 0),
            ],
            Curves =
            [
                .. from metric in analysis.Metrics
                   from step in Enumerable.Range(1, 100)
                   select new CurvePoint(metric, step / 100m, step * Pairs / 100, random.NextDouble()),
            ],
        }));
        CompareWorkflow.Run(folder, new ModelOptions { Model = "condition + (1|subject)" }, null, WorkflowContext.Silent);
    }
}
