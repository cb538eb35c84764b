using ActorCluster.Networks;

namespace ActorCluster.Benchmarks;

/// <summary>
/// Correlation matrices as a scan gives them: seven overlapping modules, a global signal, and the noise of a short series.
/// One region in ten has almost no signal. Such regions keep long paths alive up to high costs, which is the sweeps' hard case.
/// </summary>
internal static class ModularNetworks
{
    private const int Modules = 7;
    private const int TimePoints = 200;

    public static Weighting Weighting { get; } = new(WeightKind.Correlation);

    public static ConnectivityMatrix Make(int regions, int seed)
    {
        var random = new Random(seed);
        var global = Noise(random);
        var modules = Enumerable.Range(0, Modules).Select(_ => Noise(random)).ToArray();
        var series = Enumerable.Range(0, regions).Select(region =>
        {
            double signal = region % 10 == 9 ? 0.2 * random.NextDouble() : 0.6 + (0.8 * random.NextDouble());
            var own = modules[region * Modules / regions];
            var second = modules[random.Next(Modules)];
            double overlap = 0.6 * random.NextDouble();
            double Shared(int t) => own[t] + (overlap * second[t]) + (0.6 * global[t]);
            return Standardized([.. Noise(random).Select((x, t) => x + (signal * Shared(t)))]);
        }).ToArray();

        var values = series.SelectMany((a, index) => series.Skip(index + 1).Select(b => a.Select((x, t) => x * b[t]).Sum()));
        return new ConnectivityMatrix(regions, [.. values]);
    }

    private static double[] Noise(Random random) =>
    [
        .. Enumerable.Range(0, TimePoints)
            .Select(_ => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble())),
    ];

    private static double[] Standardized(double[] series)
    {
        double mean = series.Average();
        double length = Math.Sqrt(series.Sum(x => (x - mean) * (x - mean)));
        return [.. series.Select(x => (x - mean) / length)];
    }
}
