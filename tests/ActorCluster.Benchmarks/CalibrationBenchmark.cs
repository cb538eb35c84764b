using System.Globalization;
using ActorCluster.Networks;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>Whether the adaptive method's errors are honest at its default target, by many seeds against a long run.</summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    private static readonly (string Kind, CostDomain Costs)[] Networks =
        [("modular", new(0.1m, 0.3m)), ("hub-heavy", new(0.05m, 0.3m)), ("sparse structural", new(0.08m, 0.14m))];

    private static readonly Metric[] Measured =
        [NullNormalized.SmallWorldness, Metrics.Find("normalized-clustering")!, Metrics.Find("normalized-path-length")!];

    public string Name => "calibration";

    public string Description => "Coverage and bias of adaptive integrals: [SEEDS [REGIONS [REFERENCE_REWIRINGS [KIND]]]]";

    public void Run(string[] arguments)
    {
        int Argument(int index, int otherwise) =>
            index < arguments.Length ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : otherwise;

        Console.WriteLine("| Network | Costs | Metric | Graphs | se, % | Within 2 se, % | Bias, in se |");
        Console.WriteLine("|---|---|---|--:|--:|--:|--:|");
        foreach (var (kind, costs) in Networks.Where(network => arguments.Length < 4 || network.Kind == arguments[3]))
        {
            var network = Calibration.Network(kind, regions: Argument(1, 90));
            var masses = LevelMasses.Of(default, costs.Levels(network.Pairs), network);
            var truths = Calibration.Truth(network, Measured, masses, rewirings: Argument(2, 400_000));
            foreach (var (metric, truth) in Measured.Zip(truths))
            {
                var runs = Enumerable.Range(1, Argument(0, 400))
                    .Select(seed => new AdaptiveIntegral(network, metric, masses, seed, new AdaptiveGoal()).Run().Estimate());
                var found = Calibration.Of([.. runs], truth);
                Console.WriteLine($"| {kind} | {costs.Low}:{costs.High} | {metric.Name} | {found.Samples:N0} | "
                    + $"{100 * found.RelativeSe:F3} | {100 * found.Coverage:F1} | {found.Bias:F2} ± {found.BiasError:F2} |");
            }
        }
    }
}
