using ActorCluster.Networks;
using static ActorCluster.Benchmarks.Timing;

namespace ActorCluster.Benchmarks;

/// <summary>
/// Rich club, wiring length and attack tolerance over all costs, ranking included, beside the peers at single costs. One thread,
/// and the same graphs. The peers' values are checked against ours.
/// </summary>
internal sealed class RichClubBenchmark : IBenchmark
{
    private const double BudgetSeconds = 0.5;

    public string Name => "rich-club";

    public string Description =>
        "Rich club, wiring length and attack tolerance, beside bctpy and igraph. Takes a number of regions";

    public void Run(string[] arguments)
    {
        var matrix = ModularNetworks.Make(arguments.Select(int.Parse).FirstOrDefault(400), seed: 1);
        var random = new Random(1);
        var places = new Coordinates([.. Enumerable.Range(0, 3 * matrix.Regions).Select(_ => 100 * random.NextDouble())]);
        RankedNetwork Rank() => RankedNetwork.Rank(matrix, ModularNetworks.Weighting).WithCoordinates(places);

        // The densest graphs have no hubs, and so no rich club to compare.
        var network = Rank();
        int[] levels = [.. Enumerable.Range(1, 10).Select(step => network.Edges * step / 20)];
        var peers = Peer.Run("rich_club.py", network, levels);
        foreach (var timing in peers)
        {
            var level = new LevelDraw(timing.Level, 1, 0, 0);
            var ours = LevelEvaluator.Evaluate(network, [Metrics.Find(timing.Task)!], level, false, default)[0];
            if (!(Math.Abs(ours.Value - timing.Value) < 1e-9))
            {
                throw new InvalidOperationException($"costint has {ours.Value}, against {timing}.");
            }
        }

        double swept = Best(() => Sweep(Rank()), BudgetSeconds);
        double attacked = Best(() => Attack(Rank()), BudgetSeconds);
        double bctpy = peers.Where(timing => timing.Peer == "bctpy").Average(timing => timing.Seconds);
        double igraph = peers.Where(timing => timing.Peer == "igraph").Sum(timing => timing.Seconds);
        Console.WriteLine($"{matrix.Regions} regions, in ms. The peers' costs are 0.05, 0.1, … 0.5.\n");
        Console.WriteLine("| Over all costs | costint | Peer | Its time | Ratio |\n|---|--:|---|--:|--:|");
        Row("Rich club and wiring length", swept, "bctpy's rich club at one cost", bctpy);
        Row("Attack tolerance to a se of 0.1%", attacked, "igraph at ten costs", igraph);
    }

    private static void Row(string what, double ours, string peer, double theirs) =>
        Console.WriteLine($"| {what} | {Milliseconds(ours)} | {peer} | {Milliseconds(theirs)} | {Figure(ours / theirs)} |");

    private static void Sweep(RankedNetwork network)
    {
        CostIntegral.Of(network, RichClub.Instance, CostDomain.Whole);
        CostIntegral.Of(network, WiringLength.Instance, CostDomain.Whole);
    }

    private static void Attack(RankedNetwork network)
    {
        var masses = LevelMasses.Of(default, new LevelRange(1, network.Edges), network);
        var (_, estimate, se) = new AdaptiveIntegral(network, AttackTolerance.Instance, masses, 1, new()).Run().Estimate();
        if (!(se <= 0.001 * estimate))
        {
            throw new InvalidOperationException($"It stopped at {estimate} ± {se}.");
        }
    }
}
