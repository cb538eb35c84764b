using ActorCluster.Networks;
using static ActorCluster.Benchmarks.Timing;

namespace ActorCluster.Benchmarks;

/// <summary>The adaptive method over all of 0.05:0.4, ranking included, on one thread.</summary>
internal sealed class AdaptiveBenchmark : IBenchmark
{
    private const int PeersRewirings = 20;
    private const int Seeds = 3;
    private const int StratifiedDraws = 1000;
    private static readonly CostDomain Costs = new(0.05m, 0.4m);

    private readonly List<string> smallWorld = [], rewiring = [], plain = [];

    public string Name => "adaptive";

    public string Description =>
        "Small-worldness at all costs beside igraph and NetworKit at one. Takes a study and a --match pattern, else simulates";

    public void Run(string[] arguments)
    {
        foreach (var network in BenchmarkNetwork.From(arguments, simulated: [90, 200, 400]))
        {
            Console.Error.WriteLine($"Timing {network.Name}, {network.Matrix.Regions} regions");
            CompareWithPeers(network);
            plain.Add($"{network.Cells} | {BesideStratified(network, Modularity.Instance)} | "
                + $"{BesideStratified(network, Betweenness.Instance)} |");
        }

        Console.WriteLine($"Times are in ms. One cost is the mean over 0.05, 0.1, … 0.4. Ours is the mean over {Seeds} seeds.");
        BenchmarkNetwork.Print(smallWorld, ["Peer, one cost", "Integral", "Ratio", "With its curve", "Ratio", "Graphs", "se, %"]);
        BenchmarkNetwork.Print(rewiring, ["igraph", "EdgeSwitching", "GlobalCurveball", "Our swaps", "One round of trades"]);
        BenchmarkNetwork.Print(
            plain, ["Modularity", "`stratified`", "Ratio", "Betweenness by region", "`stratified`", "Ratio"]);
    }

    private static RunningEstimate Integrate(BenchmarkNetwork input, Metric metric, int seed)
    {
        var network = input.Rank();
        var masses = LevelMasses.Of(default, Costs.Levels(network.Pairs), network);
        return new AdaptiveIntegral(network, metric, masses, seed, new AdaptiveGoal(Nodal: metric.HasNodal)).Run().Estimate();
    }

    private static void Trace(RankedNetwork network, Metric metric, int seed) =>
        Array.ForEach(Levels(network, step: 1), level => AdaptiveCurve.At(network, metric, level, seed));

    private static int[] Levels(RankedNetwork network, int step) =>
        [.. Enumerable.Range(5, 36).Where(cost => cost % step == 0).Select(cost => cost * network.Pairs / 100)];

    private static double OverSeeds(Action<int> work) =>
        Enumerable.Range(1, Seeds).Average(seed => Best(() => work(seed), 0.4));

    // The least processor time of some runs, which are too long to find a quiet moment on a busy machine.
    private static double Busy(Action work, int runs) => Enumerable.Range(0, runs).Min(_ =>
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    });

    // Ours includes its curve, which `stratified` does not give.
    private static string BesideStratified(BenchmarkNetwork input, Metric metric)
    {
        var network = input.Rank();
        var masses = LevelMasses.Of(default, Costs.Levels(network.Pairs), network);
        var sampler = new Sampler(stratified: true, StratifiedDraws, seed: 1, masses.Levels);
        void Adaptive()
        {
            Integrate(input, metric, seed: 1);
            Trace(network, metric, seed: 1);
        }

        void Stratified()
        {
            for (int draw = 0; draw < StratifiedDraws; draw++)
            {
                var visit = new LevelDraw(masses.LevelAt(sampler.Variate(draw)), 1, draw + 1, 0);
                LevelEvaluator.Evaluate(network, [metric], visit, nodal: true, default);
            }
        }

        double ours = Busy(Adaptive, runs: 2), theirs = Busy(Stratified, runs: 1);
        return $"{Milliseconds(ours)} | {Milliseconds(theirs)} | {Figure(ours / theirs)}";
    }

    private static void CheckAgreement(RankedNetwork network, IEnumerable<PeerTiming> real)
    {
        double[] ours = SweptFactor.Of(network, NullNormalized.SmallWorldness, Costs.Levels(network.Pairs).Last, default)!;
        if (real.Any(timing => Math.Abs(ours[timing.Level] - timing.Value) > 1e-10))
        {
            throw new InvalidOperationException("costint and igraph disagree on clustering over path length.");
        }
    }

    private void CompareWithPeers(BenchmarkNetwork input)
    {
        var network = input.Rank();
        var metric = NullNormalized.SmallWorldness;
        int[] levels = Levels(network, step: 5);
        var peer = Peer.Run("nulls.py", network, levels).ToLookup(timing => timing.Task);
        CheckAgreement(network, peer["real"]);
        double Mean(string task) => peer[task].GroupBy(timing => timing.Level).Average(level => level.Min(run => run.Seconds));
        double theirs = Mean("real") + (PeersRewirings * (Mean("rewiring") + Mean("rewired")));

        var runs = Enumerable.Range(1, Seeds).Select(seed => Integrate(input, metric, seed)).ToList();
        double integral = OverSeeds(seed => Integrate(input, metric, seed));
        double whole = integral + OverSeeds(seed => Trace(network, metric, seed));
        smallWorld.Add($"{input.Cells} | {Milliseconds(theirs)} | {Milliseconds(integral)} | {Figure(integral / theirs)} | "
            + $"{Milliseconds(whole)} | {Figure(whole / theirs)} | {runs.Average(run => run.Samples):N0} | "
            + $"{runs.Average(run => 100 * run.Se / run.Estimate):F3} |");

        const int Rounds = 50;
        double OverLevels(Action<BinaryGraph> work) =>
            levels.Select(level => BinaryGraph.AtLevel(network, level)).Average(graph => Best(() => work(graph), 0.01));
        double[] times =
        [
            .. peer["rewiring"].GroupBy(timing => timing.Peer).Select(method => method.Average(timing => timing.Seconds)),
            OverLevels(graph => new Rewiring(graph).Draw(new RandomStream(1), default)),
            OverLevels(graph => NullChain.Walk(graph, [], new RandomStream(1), Rounds, _ => false, default)) / Rounds,
        ];
        rewiring.Add($"{input.Cells} | {string.Join(" | ", times.Select(Milliseconds))} |");
    }
}
