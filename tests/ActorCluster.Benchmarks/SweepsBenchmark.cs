using ActorCluster.Networks;
using static ActorCluster.Benchmarks.Timing;

namespace ActorCluster.Benchmarks;

/// <summary>
/// Our time for all costs, ranking included, beside a peer's mean time for one cost, on one thread and the same graphs.
/// Every value that a peer reports is checked against ours.
/// </summary>
internal sealed class SweepsBenchmark : IBenchmark
{
    private const int MostRegionsForPeers = 500;
    private const double BudgetSeconds = 0.3;

    // A machine's speed drifts over seconds, so the sides take turns and each keeps its best.
    private const int Rounds = 3;

    private static readonly Metric[] Efficiencies = [GlobalEfficiency.Instance, LocalEfficiency.Instance];
    private static readonly Metric[] SixOthers =
        [.. Metrics.All.Where(metric => metric is { Sweep: not null, NeedsSystems: false, NeedsCoordinates: false })
            .Except([.. Efficiencies, RichClub.Instance])];

    private readonly List<string> allCosts = [], oneCost = [], sixMetrics = [];

    public string Name => "sweeps";

    public string Description => "All costs beside bctpy and igraph at one. Takes a study and a --match pattern, else simulates";

    public void Run(string[] arguments)
    {
        int[] widths = [.. ((int[])[512, 256, 128]).Where(bits => bits <= Simd.HardwareBits).DefaultIfEmpty(64)];
        foreach (var network in BenchmarkNetwork.From(arguments, simulated: [90, 200, 400, 1000]))
        {
            Console.Error.WriteLine($"Timing {network.Name}, {network.Matrix.Regions} regions");
            Compare(network.Cells, network.Rank, widths);
        }

        Console.WriteLine($"""
            Times are in ms. One cost is the mean over the ten costs 0.05, 0.15, … 0.95. A ratio is our time for all costs
            over the faster peer's for one. Vectors of 512 bits are AVX-512, and of 256 AVX2; this processor has {widths[0]}.
            """);
        var perWidth = widths.SelectMany(bits => (string[])[$"All costs, {bits}-bit", "Ratio"]);
        BenchmarkNetwork.Print(allCosts, ["Metric", "bctpy, one cost", "igraph, one cost", .. perWidth]);
        BenchmarkNetwork.Print(oneCost, ["Metric", "Faster peer, one cost", "costint, one cost", "Times as fast"]);
        BenchmarkNetwork.Print(
            sixMetrics, ["igraph, six metrics at one cost", "costint, six metrics at all costs", "Ratio"]);
    }

    /// <summary>Sweeps every level, and returns each metric's values at a few.</summary>
    private static Dictionary<(string Metric, int Level), double> SweepAll(RankedNetwork network, Metric[] metrics, int[] levels)
    {
        var values = new Dictionary<(string, int), double>();
        foreach (var group in metrics.GroupBy(metric => metric.Sweep!))
        {
            for (int part = 0; part < group.Key.PartCount(network.Regions); part++)
            {
                foreach (var (metric, share) in group.Zip(group.Key.Run(network, [.. group], network.Edges, part, [], default)))
                {
                    foreach (int level in levels)
                    {
                        values[(metric.Name, level)] = values.GetValueOrDefault((metric.Name, level)) + share.Values[level];
                    }

                    share.Dispose();
                }
            }
        }

        return values;
    }

    private static double AllCosts(Func<RankedNetwork> rank, Metric[] metrics, int bits)
    {
        double seconds = 0;
        Simd.Force(bits, () => seconds = Best(() => SweepAll(rank(), metrics, []), BudgetSeconds));
        return seconds;
    }

    private static double OneCost(RankedNetwork network, Metric metric, int level) => Best(
        () => LevelEvaluator.Evaluate(network, [metric], new LevelDraw(level, 0, 0, 0), nodal: false, default));

    private static IReadOnlyList<PeerTiming> RunPeers(RankedNetwork network, int[] levels)
    {
        var timings = Peer.Run("sweeps.py", network, levels);
        var ours = SweepAll(network, [.. Efficiencies, .. SixOthers], levels);
        var differing = timings.FirstOrDefault(timing => !(Math.Abs(timing.Value - ours[(timing.Task, timing.Level)]) < 1e-9));
        return differing is not null
            ? throw new InvalidOperationException($"costint has {ours[(differing.Task, differing.Level)]}, against {differing}.")
            : timings;
    }

    private void Compare(string row, Func<RankedNetwork> rank, int[] widths)
    {
        var network = rank();
        int[] levels = Peer.TenLevels(network);
        List<PeerTiming> peers = [];
        Dictionary<(Metric? Metric, string What), double> ours = [];
        void Keep(Metric? metric, string what, double seconds) =>
            ours[(metric, what)] = Math.Min(seconds, ours.GetValueOrDefault((metric, what), seconds));
        for (int round = 0; round < Rounds; round++)
        {
            peers.AddRange(network.Regions <= MostRegionsForPeers ? RunPeers(network, levels) : []);
            foreach (var metric in Efficiencies)
            {
                Array.ForEach(widths, bits => Keep(metric, $"{bits}", AllCosts(rank, [metric], bits)));
                Keep(metric, "one", levels.Average(level => OneCost(network, metric, level)));
            }

            Keep(null, "six", AllCosts(rank, SixOthers, widths[0]));
        }

        var timings = peers.OrderBy(timing => timing.Seconds).DistinctBy(timing => (timing.Peer, timing.Task, timing.Level))
            .ToLookup(timing => (timing.Peer, timing.Task));

        // A peer that was stopped early gets 0 for the levels that it did not reach.
        double Mean(string peer, Metric metric) =>
            timings.Count == 0 ? double.NaN : timings[(peer, metric.Name)].Sum(timing => timing.Seconds) / levels.Length;

        foreach (var metric in Efficiencies)
        {
            double bctpy = Mean("bctpy", metric), igraph = Mean("igraph", metric), faster = Math.Min(bctpy, igraph);
            string bound = timings.Count > 0 && timings[("igraph", metric.Name)].Count() < levels.Length ? "over " : "";
            var cells = widths.Select(bits => ours[(metric, $"{bits}")])
                .Select(all => $"{Milliseconds(all)} | {Figure(all / faster)}");
            string theirs = $"{Milliseconds(bctpy)} | {bound}{Milliseconds(igraph)}";
            allCosts.Add($"{row} | {metric.Title} | {theirs} | {string.Join(" | ", cells)} |");

            double one = ours[(metric, "one")];
            oneCost.Add($"{row} | {metric.Title} | {Milliseconds(faster)} | {Milliseconds(one)} | {Figure(faster / one)} |");
        }

        double atOne = SixOthers.Sum(metric => Mean("igraph", metric)), six = ours[(null, "six")];
        sixMetrics.Add($"{row} | {Milliseconds(atOne)} | {Milliseconds(six)} | {Figure(six / atOne)} |");
    }
}
