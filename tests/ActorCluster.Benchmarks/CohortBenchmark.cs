using System.Globalization;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>Adaptive small-worldness for a whole study, with its curves, tables and report.</summary>
internal sealed class CohortBenchmark : IBenchmark
{
    public static readonly string[] Options = ["--metrics", "small-worldness", "--costs", "0.05:0.4", "--method", "adaptive"];

    public string Name => "cohort";

    public string Description => "Time and memory of adaptive small-worldness at 200 regions, on two threads: [NETWORKS]";

    public void Run(string[] arguments)
    {
        int networks = int.Parse(arguments.FirstOrDefault("1000"), CultureInfo.InvariantCulture);
        using var folder = new TempFolder();
        string study = WholeRun.Simulate(folder["study"], networks, 200);
        var run = WholeRun.OfTool(["run", study, .. Options, "--threads", "2", "--out", folder["out"]]);
        Console.WriteLine($"| Networks | Seconds | Peak MB |\n|--:|--:|--:|\n| {networks:N0} | {run} |");
    }
}
