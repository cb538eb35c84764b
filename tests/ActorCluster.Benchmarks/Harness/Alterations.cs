using ActorCluster.Networks;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Benchmarks;

/// <param name="Series">One region after another.</param>
internal sealed record Scan(double[] Series, int Regions, string Site)
{
    public int Timepoints => Series.Length / Regions;

    public ConnectivityMatrix Correlations() => Networks.Correlations.Of(Series, Regions, Connectivity.Pearson);

    /// <summary>Each region with a sum of squares of 1.</summary>
    public double[] Standardized() => ScanWindow.Cut(Series, Regions, 0, Timepoints)!.Series;
}

/// <summary>What may be done to a scan. Only the last two change its wiring.</summary>
internal static class Alterations
{
    public static (string Name, Func<Scan, Random, double[]> Alter)[] All { get; } =
    [
        ("Nothing", (scan, _) => scan.Series),
        ("Half its time points", (scan, _) => Keep(scan, time => time < scan.Timepoints / 2)),
        ("Scrubbing of 30% of its volumes, in runs of five", Scrub),
        ("White noise of a quarter of its variance", (scan, random) => AddWhite(scan, random, _ => 0.25)),
        ("As much noise with its own spectrum", (scan, random) => Add(scan, Surrogate(scan, random), _ => 0.25)),
        ("A global signal of half its variance", AddGlobal),
        ("White noise of 0 to 0.5, unequal over regions and scans", (scan, random) => AddUnequal(scan, random, random)),
        ("The same, with the same regions noisy in every scan", (scan, random) => AddUnequal(scan, random, new Random(0))),
        ("Other wiring: each region mixed with 0.3 of another", (scan, _) => Mix(scan, 0.3)),
        ("The same with 0.5", (scan, _) => Mix(scan, 0.5)),
    ];

    private static double[] Keep(Scan scan, Func<int, bool> isKept) =>
        [.. scan.Series.Where((_, at) => isKept(at % scan.Timepoints))];

    private static double[] Scrub(Scan scan, Random random)
    {
        bool[] keptRuns = [.. Enumerable.Range(0, scan.Timepoints).Select(_ => random.NextDouble() >= 0.3)];
        return Keep(scan, time => keptRuns[time / 5]);
    }

    /// <param name="other">Each region with a sum of squares of about 1.</param>
    private static double[] Add(Scan scan, double[] other, Func<int, double> variance) =>
        [.. scan.Standardized().Select((value, at) => value + (Math.Sqrt(variance(at / scan.Timepoints)) * other[at]))];

    private static double[] AddWhite(Scan scan, Random random, Func<int, double> variance) =>
        Add(scan, [.. Normal.Samples(random, 0, 1 / Math.Sqrt(scan.Timepoints)).Take(scan.Series.Length)], variance);

    private static double[] AddUnequal(Scan scan, Random random, Random pattern)
    {
        double[] variances = [.. Enumerable.Range(0, scan.Regions).Select(_ => 0.5 * pattern.NextDouble())];
        return AddWhite(scan, random, region => variances[region]);
    }

    private static double[] AddGlobal(Scan scan, Random random)
    {
        double[] surrogate = Surrogate(scan, random);
        return Add(scan, [.. surrogate.Select((_, at) => surrogate[at % scan.Timepoints])], _ => 0.5);
    }

    private static double[] Surrogate(Scan scan, Random random) =>
        RegionSpectra.Of(scan.Standardized(), scan.Regions).WithRandomPhases(new RandomStream(random.Next())).Series();

    private static double[] Mix(Scan scan, double share)
    {
        double[][] regions = [.. scan.Standardized().Chunk(scan.Timepoints)];
        new Random(0).Shuffle(regions);
        return Add(scan, [.. regions.SelectMany(region => region)], _ => share * share);
    }
}
