using System.Diagnostics;
using System.Globalization;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Reports;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

internal sealed class TablesBenchmark : IBenchmark
{
    private static readonly Domain Whole = new(CostDomain.Whole, new LevelRange(1, 4950));

    public string Name => "tables";

    public string Description => "Writing, reading and merging the tables of a biobank [networks, 40000]";

    public void Run(string[] arguments)
    {
        int networks = arguments is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 40_000;
        using var folder = new TempFolder();
        var run = new RunRecord(StudyOf(networks), new AnalysisOptions());
        var results = run.Study.Networks.Select((network, seed) => ResultOf(network, run.Analysis, new Random(seed)));
        Console.WriteLine($"| {networks:N0} networks of 100 regions | Seconds | CPU seconds | Peak memory so far |");
        Console.WriteLine("|---|---:|---:|---:|");
        Time("Write the tables", () => ResultWriter.Write(folder["run"], run, results));
        Time("Read curves.csv", () => _ = ResultFolder.Open(folder["run"]).Rows.Curves().Sum(row => row.Value));
        Time("Merge", () => new Merge(MergeSource.Open([folder["run"]])).WriteRows(folder["merged"], [], default));
    }

    private static void Time(string step, Action action)
    {
        var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        action();
        cpu = Environment.CpuUsage.TotalTime - cpu;
        using var process = Process.GetCurrentProcess();
        long peak = process.PeakWorkingSet64 >> 20;
        Console.WriteLine($"| {step} | {clock.Elapsed.TotalSeconds:F1} | {cpu.TotalSeconds:F1} | {peak} MB |");
    }

    private static Study StudyOf(int networks) => new()
    {
        Regions = [.. Enumerable.Range(1, 100).Select(region => new Region($"{region}"))],
        RegionOrders = [[.. Enumerable.Range(0, 100)]],
        Weighting = new Weighting(WeightKind.Correlation),
        Domains = [Whole],
        Networks = [.. Enumerable.Range(0, networks).Select(network => new StudyNetwork
        {
            Name = $"sub-{network}",
            File = $"sub-{network}.csv",
            FileHash = $"{network:x64}",
            MatrixHash = $"{network:x64}",
            Profile = new NetworkProfile(Whole.Levels.Last, 0, 0.6),
        })],
    };

    private static NetworkResult ResultOf(StudyNetwork network, AnalysisOptions analysis, Random random) => new(network)
    {
        Integrals = [.. analysis.Metrics.Select(
            metric => new IntegralResult(metric, Whole, Estimator.Exact, Whole.Levels.Count, 0, random.NextDouble(), 0))],
        Curves = [.. analysis.Metrics.SelectMany(metric => Enumerable.Range(1, 100)
            .Select(step => new CurvePoint(metric, step * 0.01m, 49 * step, random.NextDouble())))],
    };
}
