using System.Globalization;
using System.Text.RegularExpressions;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>
/// Three nodes, of which one is stopped or killed and started again while a second is told to leave. A node that exits unasked
/// was downed although it was healthy.
/// </summary>
internal sealed class RestartsBenchmark : IBenchmark
{
    private static readonly TimeSpan Aftermath = TimeSpan.FromSeconds(15);

    public string Name => "restarts";

    public string Description => "[ROUNDS [SEED]] of overlapping restarts, counting the healthy nodes that are downed";

    public void Run(string[] arguments)
    {
        int[] numbers = [.. arguments.Select(argument => int.Parse(argument, CultureInfo.InvariantCulture))];
        int rounds = numbers is [var given, ..] ? given : 20;
        var random = new Random(numbers.ElementAtOrDefault(1));
        using var postgres = new Postgres();
        using var cluster = new TestCluster(postgres.NewDatabase(), 3).StartAll();
        int downed = 0;
        for (int round = 1; round <= rounds; round++)
        {
            int first = random.Next(3), second = (first + 1 + random.Next(2)) % 3;
            bool kills = random.Next(3) == 0;
            cluster[first].Signal(kills ? "KILL" : "TERM");
            cluster[first].Wait();
            cluster.Start(first);

            // Without its dead member, a cluster of three has no majority to spare.
            cluster.Until("it is removed", () => !kills || cluster.MembersUp(first) > 0);
            Thread.Sleep(random.Next(3000));
            cluster[second].Signal("TERM");
            cluster[second].Wait();
            cluster.Start(second);
            downed += Settle(cluster);
            Console.Error.WriteLine($"Round {round}: {(kills ? "KILL" : "TERM")} {first}, TERM {second}; {downed} downed.");
        }

        int suspected = Regex.Count(cluster.Logs, "Marking node.s. as UNREACHABLE");
        Console.WriteLine($"{rounds} rounds: {downed} healthy nodes downed, {suspected} marked unreachable.");
        Console.Error.WriteLine(downed > 0 ? cluster.Logs : "");
    }

    private static int Settle(TestCluster cluster)
    {
        int[] nodes = [0, 1, 2];
        int downed = 0;
        var earliest = DateTime.UtcNow + Aftermath;
        cluster.Until("all are up", () =>
        {
            foreach (int node in nodes.Where(node => cluster[node].HasExited))
            {
                downed++;
                cluster.Start(node);
            }

            return DateTime.UtcNow > earliest && nodes.All(node => cluster.MembersUp(node) == 3);
        });
        return downed;
    }
}
