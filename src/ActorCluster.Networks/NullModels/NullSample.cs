namespace ActorCluster.Networks;

/// <summary>One plain metric's value on a graph, and on each of its rewirings.</summary>
internal sealed class NullSample(double observed, double[] rewired)
{
    // Taken about the first value, so that the mean of equal values is that value to the bit.
    private readonly double mean = rewired[0] + (rewired.Sum(value => value - rewired[0]) / rewired.Length);

    public int Count => rewired.Length;

    /// <summary>The graph's value over the rewirings' mean. NaN where that mean is 0.</summary>
    public double Ratio => mean > 0 ? observed / mean : double.NaN;

    /// <summary>Measures each metric on the same rewirings.</summary>
    public static Dictionary<Metric, NullSample> Draw(
        BinaryGraph graph, Metric[] metrics, LevelDraw draw, Action<double>? advanced, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(draw.Nulls, 1);
        double[] Measure(BinaryGraph of) => Array.ConvertAll(metrics, metric => metric.Measure(of, [], 0, cancellation));

        var observed = Measure(graph);
        var rewiring = new Rewiring(graph);
        var rewired = new double[draw.Nulls][];
        for (int replicate = 0; replicate < rewired.Length; replicate++)
        {
            var random = new RandomStream(draw.Seed, draw.Level, draw.Draw, replicate);
            rewired[replicate] = Measure(rewiring.Draw(random, cancellation));
            advanced?.Invoke((replicate + 1.0) / rewired.Length);
        }

        return metrics.Index().ToDictionary(
            metric => metric.Item,
            metric => new NullSample(observed[metric.Index], Array.ConvertAll(rewired, values => values[metric.Index])));
    }

    public double RelativeDeviation(int replicate) => (rewired[replicate] - mean) / mean;
}
