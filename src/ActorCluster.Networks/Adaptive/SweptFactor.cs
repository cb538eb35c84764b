namespace ActorCluster.Networks;

/// <summary>
/// The part of a sampled metric that sweeps give at every level. It holds the jumps, as when two components join, which a few
/// draws would mostly miss.
/// </summary>
internal static class SweptFactor
{
    private const double MostNanoseconds = 3e9;

    /// <summary>By level. Null if the metric has no such part, or the network is too large to sweep in one go.</summary>
    public static double[]? Of(RankedNetwork network, Metric metric, int last, CancellationToken cancellation)
    {
        Metric[] parts = metric switch
        {
            NullNormalized normalized => [.. normalized.Parts],
            Betweenness => [PathLength.Instance],
            _ => [],
        };
        if (parts.Length == 0 || parts.Sum(part => part.Sweep!.Cost(network.Regions)) > MostNanoseconds)
        {
            return null;
        }

        var values = AtEveryLevel(network, parts[0], last, cancellation);
        if (metric is Betweenness)
        {
            CountRegionsPassed(network, values);
        }
        else if (parts.Length > 1)
        {
            var divisors = AtEveryLevel(network, parts[1], last, cancellation);
            for (int level = 1; level <= last; level++)
            {
                values[level] /= divisors[level];
            }
        }

        return values;
    }

    private static double[] AtEveryLevel(RankedNetwork network, Metric metric, int last, CancellationToken cancellation)
    {
        var values = new double[last + 1];
        for (int part = 0; part < metric.Sweep!.PartCount(network.Regions); part++)
        {
            using var swept = metric.Sweep.Run(network, [metric], last, part, [], cancellation)[0];
            for (int level = 1; level <= last; level++)
            {
                values[level] += swept.Values[level];
            }
        }

        return values;
    }

    // A shortest path of d steps passes through d − 1 regions, and mean betweenness is in proportion to their total.
    private static void CountRegionsPassed(RankedNetwork network, double[] pathLengths)
    {
        int[] components = [.. Enumerable.Range(0, network.Regions)];
        long joined = 0;
        for (int level = 1; level < pathLengths.Length; level++)
        {
            var edge = network.Order[level - 1];
            int kept = components[edge.A], merged = components[edge.B];
            if (kept != merged)
            {
                joined += (long)components.AsSpan().Count(kept) * components.AsSpan().Count(merged);
                components.AsSpan().Replace(merged, kept);
            }

            pathLengths[level] = Math.Round(pathLengths[level] * joined) - joined;
        }
    }
}
