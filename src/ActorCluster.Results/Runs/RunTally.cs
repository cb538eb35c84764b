using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Builds a <see cref="RunSummary"/> as the networks stream past.</summary>
internal sealed class RunTally
{
    /// <summary>Networks whose shares of undefined levels are further apart than this are averaged over unlike costs.</summary>
    private const double UndefinedGap = 0.05;

    private readonly OrderedDictionary<(string Metric, Domain Domain, Estimator Method), IntegralTally> integrals = [];
    private readonly List<FailedNetwork> failures = [];
    private readonly Average cost = new();
    private readonly Average efficiency = new();
    private int excluded;
    private int measured;

    public void Add(NetworkResult result)
    {
        if (result.Network.Exclusion is not null)
        {
            excluded++;
            return;
        }

        if (result.Failure is not null)
        {
            failures.Add(new FailedNetwork(result.Network.Name, result.Failure));
            return;
        }

        measured++;
        cost.Add(result.Network.Profile?.WeightedCost ?? double.NaN);
        efficiency.Add(result.WeightedEfficiency ?? double.NaN);
        foreach (var integral in result.Integrals)
        {
            var key = (integral.Metric, integral.Domain, integral.Method);
            if (!integrals.TryGetValue(key, out var tally))
            {
                integrals.Add(key, tally = new IntegralTally());
            }

            tally.Add(result.Network.Name, integral);
        }
    }

    public RunSummary Summarize(string folder, RunRecord run, ImmutableArray<string> files) => new()
    {
        Folder = folder,
        Files = files,
        Regions = run.Study.Regions.Length,
        Measured = measured,
        Excluded = excluded,
        Failures = [.. failures],
        WeightedCost = Spread.Of(cost),
        WeightedCostUnit = RunInfo.UnitOf(run.Study.Weighting),
        WeightedEfficiency = run.Analysis.WeightedEfficiency ? Spread.Of(efficiency) : null,
        Integrals = [.. integrals.Select(pair => new IntegralSummary(
            pair.Key.Metric, pair.Key.Domain, pair.Key.Method, Spread.Of(pair.Value.Estimates),
            Math.Sqrt(pair.Value.Variances.Mean)))],
        Warnings =
        [
            .. integrals.DistinctBy(pair => (pair.Key.Metric, pair.Key.Domain))
                .Select(pair => pair.Value.Warning(NameOf(pair.Key))).OfType<string>(),
            .. integrals.Select(pair => pair.Value.Ceiling.Warning(NameOf(pair.Key), run.Analysis.AdaptiveGoal()))
                .OfType<string>(),
        ],
    };

    private static string NameOf((string Metric, Domain Domain, Estimator Method) integral) =>
        $"{integral.Metric} over costs {integral.Domain.Costs}";

    private sealed class IntegralTally
    {
        private (double Share, string Network) least = (double.PositiveInfinity, "");
        private (double Share, string Network) most = (double.NegativeInfinity, "");

        public Average Estimates { get; } = new();

        public Average Variances { get; } = new();

        public CeilingTally Ceiling { get; } = new();

        public void Add(string network, IntegralResult integral)
        {
            Estimates.Add(integral.Estimate);
            Variances.Add(integral.Se * integral.Se);
            Ceiling.Add(network, integral);

            // The adaptive method counts the undefined levels themselves, and its samples include rewirings.
            int visits = integral.Method == Estimator.Adaptive ? integral.Domain.Levels.Count : integral.Samples;
            double share = (double)integral.Undefined / Math.Max(1, visits);
            least = share < least.Share ? (share, network) : least;
            most = share > most.Share ? (share, network) : most;
        }

        public string? Warning(string integral) =>
            Estimates.Count == 0 ? $"{integral} is undefined in every network. Try other --costs."
            : most.Share - least.Share > UndefinedGap
                ? $"{integral} is undefined at {100 * most.Share:0.#}% of the levels in {most.Network} but at "
                    + $"{100 * least.Share:0.#}% in {least.Network}, so their integrals cover different costs. "
                    + "Choose --costs where it is defined in all of them."
            : null;
    }
}
