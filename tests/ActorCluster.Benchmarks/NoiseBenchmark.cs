using ActorCluster.Formats;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Benchmarks;

/// <summary>
/// How often a study has a finding when its scans are split at random and one half is altered. Each scan is measured once as it
/// is and once altered, and all the studies reuse those values. So a site's length and target are those of both versions of all
/// its scans, which is the mixture that a random split draws from.
/// </summary>
internal sealed class NoiseBenchmark : IBenchmark
{
    private const int Studies = 1000;
    private const int SimulatedScans = 60;

    // Enough for an error of about a tenth of the spread between subjects.
    private const int GraphsForSmallWorldness = 60;

    private static readonly CostDomain Costs = new(0.05m, 0.4m);
    private static readonly string[] AllMetrics = ["clustering", "global-efficiency", "local-efficiency", "small-worldness"];

    public string Name => "noise";

    public string Description => "Findings at equal noise. Takes a manifest of series, or a number of regions to simulate";

    public void Run(string[] arguments)
    {
        var scans = int.TryParse(arguments[0], out int regions) ? Simulate(regions) : Read(arguments[0]);
        Metric[] metrics = [.. (arguments.ElementAtOrDefault(1)?.Split(',') ?? AllMetrics).Select(name => Metrics.Find(name)!)];
        Console.WriteLine($"{scans.Count} scans of {scans[0].Regions} regions. Of {Studies} studies, those with p < 0.05 in the "
            + "plain test, and then those that have it at equal noise too, in the same direction.\n");
        Console.WriteLine($"| One half was given | {string.Join(" | ", metrics.Select(metric => metric.Title))} |");
        Console.WriteLine($"|---|{string.Concat(metrics.Select(_ => "--:|"))}");
        var splits = Splits(scans);
        var plain = scans.ConvertAll(scan => Integrals(scan.Correlations(), metrics));
        foreach (var (name, alter) in Alterations.All)
        {
            var altered = scans.Select((scan, index) => scan with { Series = alter(scan, new Random(index)) }).ToList();
            var alteredPlain = altered.ConvertAll(scan => Integrals(scan.Correlations(), metrics));
            var equal = AtEqualNoise([.. scans, .. altered], metrics);
            var cells = metrics.Select((_, at) =>
                Rates(splits, [.. plain.Concat(alteredPlain).Select(each => each[at])], [.. equal.Select(each => each[at])]));
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }
    }

    private static List<Scan> Read(string manifest)
    {
        using var store = new TemporaryStudyStore();
        var study = StudyLoader.Load(new InputOptions { Inputs = [manifest] }, store, 1, null, default, keepSeries: true);
        int site = study.CovariateNames.IndexOf(ColumnRoles.Of(study.CovariateNames).Site!);
        var equalizer = new NoiseEqualizer(store, 1, null, default);
        return [.. study.Networks.Where(network => network.Exclusion is null).Select(network =>
            new Scan(equalizer.SeriesOf(study, network), study.Regions.Length, site < 0 ? "" : network.Covariates[site]))];
    }

    private static List<Scan> Simulate(int regions)
    {
        var simulator = new NetworkSimulator(new SimulationOptions { Regions = regions, Conditions = 1, Sites = 2 });
        return [.. Enumerable.Range(0, SimulatedScans)
            .Select(subject => new Scan(simulator.Series(subject, 0), regions, $"site-{simulator.SiteOf(subject)}"))];
    }

    private static double[] Integrals(ConnectivityMatrix matrix, Metric[] metrics)
    {
        var network = RankedNetwork.Rank(matrix, new Weighting(WeightKind.Correlation));
        var masses = LevelMasses.Of(default, Costs.Levels(network.Pairs), network);
        var goal = new AdaptiveGoal(MostSamples: GraphsForSmallWorldness);
        return Array.ConvertAll(metrics, metric => metric.Sweep is not null
            ? CostIntegral.Of(network, metric, Costs)
            : new AdaptiveIntegral(network, metric, masses, seed: 1, goal).Run().Estimate().Estimate);
    }

    private static double[][] AtEqualNoise(List<Scan> scans, Metric[] metrics)
    {
        var sets = scans.GroupBy(scan => scan.Site).ToDictionary(site => site.Key, site =>
        {
            int length = NoiseMatching.CommonLength([.. site.Select(scan => scan.Timepoints)]);
            var levels = site.Select(scan => NoiseMatching.LevelOf(scan.Series, scan.Regions, length));
            return NoiseMatching.Target(length, [.. levels]);
        });
        return [.. scans.Select(scan =>
        {
            var copies = NoiseMatching.Matrices(scan.Series, scan.Regions, sets[scan.Site], seed: 1, Connectivity.Pearson)
                .DefaultIfEmpty(scan.Correlations())
                .Select(matrix => Integrals(matrix, metrics)).ToList();
            return metrics.Select((_, metric) => copies.Average(values => values[metric])).ToArray();
        })];
    }

    /// <summary>For each study, which half each scan is in, and its model.</summary>
    private static List<(int[] Halves, LinearModel Model)> Splits(List<Scan> scans)
    {
        var random = new Random(1);
        var sites = DataColumn.FromText("site", [.. scans.Select(scan => scan.Site)]);
        var formula = Formula.Parse(scans.Exists(scan => scan.Site != scans[0].Site) ? "half + site" : "half");
        return [.. Enumerable.Range(0, Studies).Select(_ =>
        {
            int[] halves = [.. Enumerable.Range(0, scans.Count).Select(scan => scan % 2)];
            random.Shuffle(halves);
            var half = DataColumn.FromText("half", [.. halves.Select(each => each == 0 ? "as-is" : "changed")]);
            return (halves, new LinearModel(formula, new DataFrame(scans.Count, [half, sites], StringComparer.Ordinal)));
        })];
    }

    /// <summary>The values are of every scan as it is, and then of every scan altered.</summary>
    private static string Rates(List<(int[] Halves, LinearModel Model)> splits, double[] plain, double[] equal)
    {
        int found = 0, differs = 0;
        foreach (var (halves, model) in splits)
        {
            int Sign(double[] values)
            {
                var test = model.Fit([.. halves.Select((half, scan) => values[(half * halves.Length) + scan])]).Test("half");
                return test.P < 0.05 ? Math.Sign(test.Effect!.Value) : 0;
            }

            int sign = Sign(plain);
            found += sign != 0 ? 1 : 0;
            differs += sign != 0 && Sign(equal) == sign ? 1 : 0;
        }

        return $"{100.0 * found / Studies:0}% → {100.0 * differs / Studies:0}%";
    }
}
