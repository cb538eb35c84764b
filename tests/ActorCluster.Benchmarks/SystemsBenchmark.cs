using ActorCluster.Networks;
using static ActorCluster.Benchmarks.Timing;

namespace ActorCluster.Benchmarks;

/// <summary>
/// The four metrics of systems, per region and integrated over all costs, beside bctpy's time for two of them at one cost. One
/// thread, and the same graphs. The peer's values are checked against ours.
/// </summary>
internal sealed class SystemsBenchmark : IBenchmark
{
    private const int Systems = 7;
    private const int Rounds = 3;
    private const double BudgetSeconds = 0.3;

    private static readonly Metric[] Four = [.. Metrics.All.Where(metric => metric.NeedsSystems)];

    public string Name => "systems";

    public string Description => "The metrics of 7 systems at all costs, beside bctpy at one. Takes numbers of regions";

    public void Run(string[] arguments)
    {
        Console.WriteLine("Times are in ms. One cost is the mean over the ten costs 0.05, 0.15, … 0.95.\n");
        Console.WriteLine(
            "| Regions | bctpy, two metrics at one cost | Four metrics at all costs | Ratio | With ranking | Ratio |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|");
        foreach (int regions in arguments.Length == 0 ? [400] : Array.ConvertAll(arguments, int.Parse))
        {
            Compare(ModularNetworks.Make(regions, seed: 1));
        }
    }

    private static void Compare(ConnectivityMatrix matrix)
    {
        var systems = new Partition([.. Enumerable.Range(0, matrix.Regions).Select(region => region * Systems / matrix.Regions)]);
        RankedNetwork Rank() => RankedNetwork.Rank(matrix, ModularNetworks.Weighting).WithSystems(systems);

        var network = Rank();
        int[] levels = Peer.TenLevels(network);
        List<PeerTiming> peer = [];
        double swept = double.PositiveInfinity;
        double whole = double.PositiveInfinity;
        for (int round = 0; round < Rounds; round++)
        {
            peer.AddRange(Peer.Run("systems.py", network, levels, string.Join(',', systems.SystemOf)));
            swept = Math.Min(swept, Best(() => Integrate(network), BudgetSeconds));
            whole = Math.Min(whole, Best(() => Integrate(Rank()), BudgetSeconds));
        }

        peer.ForEach(timing => Verify(network, timing));
        double theirs = peer.GroupBy(timing => (timing.Task, timing.Level)).Sum(same => same.Min(timing => timing.Seconds))
            / levels.Length;
        Console.WriteLine($"| {matrix.Regions} | {Milliseconds(theirs)} | {Milliseconds(swept)} | {Figure(swept / theirs)} "
            + $"| {Milliseconds(whole)} | {Figure(whole / theirs)} |");
    }

    private static void Integrate(RankedNetwork network)
    {
        var masses = LevelMasses.Of(default, new LevelRange(1, network.Edges), network);
        foreach (var (metric, swept) in Four.Zip(SystemSweep.Instance.Run(network, Four, network.Edges, 0, [masses], default)))
        {
            using (swept)
            {
                if (metric.HasWhole)
                {
                    LevelSum.Of(swept.Values, masses);
                }
            }
        }
    }

    private static void Verify(RankedNetwork network, PeerTiming timing)
    {
        var metric = Metrics.Find(timing.Task)!;
        var level = LevelMasses.Of(default, new LevelRange(timing.Level, timing.Level), network);
        using var swept = SystemSweep.Instance.Run(network, [metric], timing.Level, 0, [level], default)[0];

        // The peer gives the first region's score, and divides by n in the deviation.
        int size = network.Systems!.Sizes[0];
        double ours = metric.HasWhole ? swept.Values[timing.Level] : swept.Nodal[0][0] * Math.Sqrt(size / (size - 1.0));
        if (!(Math.Abs(ours - timing.Value) < 1e-9))
        {
            throw new InvalidOperationException($"costint has {ours}, against {timing}.");
        }
    }
}
