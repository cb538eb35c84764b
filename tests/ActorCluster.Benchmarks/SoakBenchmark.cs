using System.Diagnostics;
using System.Text.RegularExpressions;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>
/// Three nodes, each with as many threads as the machine has cores. After the soak, each kind of node is killed in turn.
/// </summary>
internal sealed class SoakBenchmark : IBenchmark
{
    public string Name => "soak";

    public string Description => "Five busy minutes without a false downing, then the pause after kill -9";

    public void Run(string[] arguments)
    {
        using var folder = new TempFolder();
        using var postgres = new Postgres();
        using var cluster = new TestCluster(postgres.NewDatabase(), 3, Environment.ProcessorCount).StartAll();
        string[] endless = ["--metrics", "small-worldness", "--costs", "0.1:0.5", "--method", "exact"];
        string study = WholeRun.Simulate(folder.Path, 100, 200);
        string job = Costint.Run(["run", study, .. endless, "--server", cluster.Urls, "--detach"]).Succeeded().Output.Trim();
        Thread.Sleep(TimeSpan.FromMinutes(5));
        int suspected = Regex.Count(cluster.Logs, "Marking node.s. as UNREACHABLE");
        if (cluster.MembersUp(0) != 3 || cluster.Fraction(0, job) is not (> 0 and < 1))
        {
            throw new InvalidOperationException(
                $"A healthy node was downed, or the job did not keep the nodes busy.{cluster.Logs}");
        }

        Console.WriteLine($"Five busy minutes: all 3 nodes are up, and one was thought unreachable {suspected} times.\n");
        Console.WriteLine("| Killed | Seconds until new work is durable |\n|---|--:|");
        Kill("The oldest node, which places the shards", 0);
        Kill("The job's coordinator", cluster.CoordinatorOf(job));
        Kill("Another node", cluster.CoordinatorOf(job) == 0 ? 2 : 0);

        void Kill(string role, int node)
        {
            int witness = (node + 1) % 3;
            role += node == cluster.CoordinatorOf(job) && node == 0 ? " (and coordinates the job)" : "";
            cluster[node].Kill();
            var clock = Stopwatch.StartNew();
            double first = cluster.Fraction(witness, job);
            cluster.Until("the job advances", () => cluster.Fraction(witness, job) > first);
            Console.WriteLine($"| {role} | {clock.Elapsed.TotalSeconds:F1} |");
            cluster.Until("it is removed", () => cluster.MembersUp(witness) == 2);
            cluster.Start(node);
            cluster.Until("it is back", () => cluster.MembersUp(node) == 3);
            Thread.Sleep(TimeSpan.FromSeconds(10));
        }
    }
}
