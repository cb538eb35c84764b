using ActorCluster.Networks;
using static ActorCluster.Benchmarks.Timing;

namespace ActorCluster.Benchmarks;

/// <summary>The work that has no sweep, one level at a time on one thread, beside igraph on the same graphs.</summary>
internal sealed class LevelsBenchmark : IBenchmark
{
    // Community detection is random, so both sides run this many times at each level.
    private const int Runs = 25;

    public string Name => "levels";

    public string Description => "Betweenness, rewiring and modularity at single costs, beside igraph";

    public void Run(string[] arguments)
    {
        List<string> speeds = [], searches = [];
        foreach (int regions in (int[])[90, 400])
        {
            var network = RankedNetwork.Rank(ModularNetworks.Make(regions, seed: 1), ModularNetworks.Weighting);
            int[] levels = Peer.TenLevels(network);
            WarmUp(network, levels[2]);
            var peer = Peer.Run("levels.py", network, levels, $"{Runs}").ToLookup(timing => timing.Task);
            CheckBetweenness(network, peer["betweenness"]);
            void Paths(int level, bool nodal) => Measure(network, "betweenness", level, nodal);
            speeds.Add(Speed(regions, "Betweenness, per region", peer["betweenness"], level => Paths(level, nodal: true)));
            speeds.Add(Speed(regions, "Betweenness, mean only", peer["betweenness"], level => Paths(level, nodal: false)));
            speeds.Add(Speed(regions, "One rewiring", peer["rewiring"], level => Rewire(network, level)));

            var ours =
                levels.SelectMany(level => Enumerable.Range(1, Runs).Select(seed => Search(network, level, seed))).ToList();
            searches.AddRange(peer.Where(task => task.Key.StartsWith('L')).Select(task => Searches(regions, ours, [.. task])));
        }

        Console.WriteLine("Times are means over the ten costs 0.05, 0.15, … 0.95.\n");
        Console.WriteLine("| Regions | Task | costint, ms | igraph, ms | Times as fast | At the worst cost |");
        Console.WriteLine($"|--:|---|--:|--:|--:|--:|\n{string.Join('\n', speeds)}\n");
        Console.WriteLine(
            "| Regions | costint's Q | ms | igraph's method | Its Q | ms | Its runs for equal Q | Times as fast at equal Q |");
        Console.WriteLine($"|--:|--:|--:|---|--:|--:|--:|--:|\n{string.Join('\n', searches)}");
    }

    private static LevelValue Measure(RankedNetwork network, string metric, int level, bool nodal = true, int seed = 1) =>
        LevelEvaluator.Evaluate(network, [Metrics.Find(metric)!], new LevelDraw(level, seed, 0, 0), nodal, default)[0];

    private static void Rewire(RankedNetwork network, int level) =>
        new Rewiring(BinaryGraph.AtLevel(network, level)).Draw(new RandomStream(level), default);

    private static void WarmUp(RankedNetwork network, int level) =>
        Best(
            () =>
            {
                Measure(network, "betweenness", level);
                Measure(network, "modularity", level);
                Rewire(network, level);
            },
            budgetSeconds: 2);

    private static void CheckBetweenness(RankedNetwork network, IEnumerable<PeerTiming> peer)
    {
        if (peer.Any(timing => Math.Abs(Measure(network, "betweenness", timing.Level).Nodal!.Max() - timing.Value) > 1e-12))
        {
            throw new InvalidOperationException("costint and igraph disagree on the highest betweenness.");
        }
    }

    private static string Speed(int regions, string task, IEnumerable<PeerTiming> peer, Action<int> work)
    {
        var times = peer.Select(timing => (Ours: Best(() => work(timing.Level)), Theirs: timing.Seconds)).ToList();
        var (ours, theirs) = (times.Average(time => time.Ours), times.Average(time => time.Theirs));
        double worst = times.Min(time => time.Theirs / time.Ours);
        return $"| {regions} | {task} | {Milliseconds(ours)} | {Milliseconds(theirs)} | "
            + $"{Figure(theirs / ours)} | {Figure(worst)} |";
    }

    private static PeerTiming Search(RankedNetwork network, int level, int seed)
    {
        long start = System.Diagnostics.Stopwatch.GetTimestamp();
        double q = Measure(network, "modularity", level, seed: seed).Value;
        return new PeerTiming("costint", "modularity", level, System.Diagnostics.Stopwatch.GetElapsedTime(start).TotalSeconds, q);
    }

    private static string Searches(int regions, List<PeerTiming> ours, List<PeerTiming> theirs)
    {
        double q = ExpectedBest(ours, 1);
        int runs = Enumerable.Range(1, Runs).FirstOrDefault(count => ExpectedBest(theirs, count) >= q - 1e-6);
        string over = runs == 0 ? "over " : "";
        runs = runs == 0 ? Runs : runs;
        return $"| {regions} | {q:F6} | {Milliseconds(Typical(ours))} | {theirs[0].Task} | {ExpectedBest(theirs, 1):F6} | "
            + $"{Milliseconds(Typical(theirs))} | {over}{runs} | {over}{Figure(runs * Typical(theirs) / Typical(ours))} |";
    }

    // The median run at each level, averaged over levels.
    private static double Typical(List<PeerTiming> runs) =>
        runs.GroupBy(run => run.Level).Average(level => level.Select(run => run.Seconds).Order().ElementAt(Runs / 2));

    // The Q to expect from the best of so many runs, averaged over levels.
    private static double ExpectedBest(List<PeerTiming> runs, int count) =>
        runs.GroupBy(run => run.Level).Average(level => level.Select(run => run.Value).Order()
            .Select((q, rank) => q * (Math.Pow((rank + 1.0) / Runs, count) - Math.Pow((double)rank / Runs, count))).Sum());
}
