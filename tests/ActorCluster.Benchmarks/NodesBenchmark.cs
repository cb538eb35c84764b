using System.Diagnostics;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>From a job's acknowledgement to its end, on nodes that a smaller job has warmed up.</summary>
internal sealed class NodesBenchmark : IBenchmark
{
    public string Name => "nodes";

    public string Description => "Two one-thread nodes beside one, on a cohort and on one large network: [adaptive]";

    public void Run(string[] arguments)
    {
        using var folder = new TempFolder();
        using var postgres = new Postgres();
        string warmUp = WholeRun.Simulate(folder["warm"], 300, 200);
        var jobs = arguments is ["adaptive"] ? AdaptiveJobs(folder) : SweptJobs(folder);
        var seconds = Enumerable.Range(1, 2).Select(nodes =>
        {
            using var cluster = new TestCluster(postgres.NewDatabase(), nodes).StartAll();
            Seconds(cluster, [warmUp]);
            return Array.ConvertAll(jobs, job => Seconds(cluster, job.Run));
        }).ToList();
        Console.WriteLine("| Job | One node (s) | Two nodes (s) | Speed-up |\n|---|--:|--:|--:|");
        for (int job = 0; job < jobs.Length; job++)
        {
            Console.WriteLine(
                $"| {jobs[job].Name} | {seconds[0][job]:F1} | {seconds[1][job]:F1} | {seconds[0][job] / seconds[1][job]:F2} |");
        }
    }

    private static (string Name, string[] Run)[] SweptJobs(TempFolder folder) =>
    [
        ("600 networks of 500 regions", [WholeRun.Simulate(folder["cohort"], 600, 500)]),
        ("One network of 3,500 regions", [WholeRun.Simulate(folder["large"], 1, 3500)]),
    ];

    private static (string Name, string[] Run)[] AdaptiveJobs(TempFolder folder) =>
    [
        ("200 networks of 200 regions", [WholeRun.Simulate(folder["cohort"], 200, 200), .. CohortBenchmark.Options]),
        (
            "One of them, to a se of 0.0001",
            [WholeRun.Simulate(folder["one"], 1, 200), .. CohortBenchmark.Options, "--target-se=0.0001", "--samples=1000000"]
        ),
    ];

    private static double Seconds(TestCluster cluster, string[] run)
    {
        string job = Costint.Run(["run", .. run, "--server", cluster.Urls, "--detach"]).Succeeded().Output.Trim();
        var clock = Stopwatch.StartNew();
        cluster.Until("the job ends", () => cluster.Get(0, $"jobs/{job}")?.GetProperty("status").GetString() == "finished", 1200);
        return clock.Elapsed.TotalSeconds;
    }
}
