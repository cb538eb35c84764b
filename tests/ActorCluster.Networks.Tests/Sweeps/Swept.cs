namespace ActorCluster.Networks.Tests;

/// <summary>A metric at every level and its nodal integrals, summed over the parts as a caller would.</summary>
internal sealed record Swept(double[] Values, double[][] Nodal)
{
    public static Metric[] AllMetrics { get; } =
        [.. Metrics.All.Where(metric => metric is { Sweep: not null, NeedsSystems: false, NeedsCoordinates: false })];

    public long[] Bits => [.. Values.Concat(Nodal.SelectMany(values => values)).Select(BitConverter.DoubleToInt64Bits)];

    public static Dictionary<string, Swept> Run(
        RankedNetwork network, IEnumerable<Metric> metrics, int lastLevel, params LevelMasses[] domains)
    {
        var totals = new Dictionary<string, Swept>();
        foreach (var group in metrics.GroupBy(metric => metric.Sweep))
        {
            for (int part = 0; part < group.Key.PartCount(network.Regions); part++)
            {
                foreach (var (metric, share) in group.Zip(group.Key.Run(network, [.. group], lastLevel, part, domains, default)))
                {
                    var swept = new Swept(share.Values[..(lastLevel + 1)], [.. share.Nodal]);
                    totals[metric.Name] = part == 0 ? swept : totals[metric.Name].Plus(swept);

                    // Whoever gets this array next must not rely on what it holds.
                    Array.Fill(share.Values, -7);
                    share.Dispose();
                }
            }
        }

        return totals;
    }

    public static double Integral(RankedNetwork network, string metric) =>
        Run(network, [Metrics.Find(metric)], network.Edges)[metric].Values.Skip(1).Average();

    private static double[] Sum(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x + y)];

    private Swept Plus(Swept other) => new(Sum(Values, other.Values), [.. Nodal.Zip(other.Nodal, Sum)]);
}
