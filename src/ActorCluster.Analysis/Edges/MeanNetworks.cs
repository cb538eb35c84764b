using ActorCluster.Statistics;
using MathNet.Numerics;

namespace ActorCluster.Analysis;

/// <summary>
/// Each pair's mean over some networks, its z against the grand mean, and its q. NaN where the edge is skipped.
/// </summary>
public sealed record MeanNetwork(double[] Mean, double[] Z, double[] Q)
{
    /// <summary>From each pair's sum over some networks, and the number of those that have a value.</summary>
    internal static MeanNetwork Of(double[] sums, int[] counts, double grandMean, double grandSd)
    {
        double[] mean = [.. sums.Zip(counts, (sum, count) => sum / count)];
        double[] z = [.. mean.Zip(counts, (value, count) => (value - grandMean) / (grandSd / Math.Sqrt(count)))];
        return new MeanNetwork(mean, z, FalseDiscovery.QValues(Array.ConvertAll(z, UpperTail)));
    }

    private static double UpperTail(double z) => double.IsFinite(z) ? SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2 : double.NaN;
}

/// <summary>Finds the edges whose mean in a group of networks exceeds the grand mean of all edges in all networks.</summary>
internal sealed class MeanNetworks(Sample sample, int pairs)
{
    private readonly OrderedDictionary<string, (int Networks, double[] Sums, int[] Counts)> levels = new(
        sample.Levels(sample.Term)
            .Select(level => KeyValuePair.Create(level.Level, (level.Rows, new double[pairs], new int[pairs]))));

    private long count;
    private double grandMean;
    private double deviations;

    public void Add(int pair, Totals edge)
    {
        if (edge.Rows == 0)
        {
            return;
        }

        double difference = edge.Mean - grandMean;
        double share = (double)edge.Rows / (count + edge.Rows);
        deviations += edge.Deviations + (difference * difference * count * share);
        grandMean += difference * share;
        count += edge.Rows;
        foreach (var (level, rows, sum) in edge.Levels)
        {
            levels[level].Sums[pair] = sum;
            levels[level].Counts[pair] = rows;
        }
    }

    public ImmutableArray<EdgeLevel> Levels() =>
    [
        .. from level in levels
           let mean = MeanNetwork.Of(level.Value.Sums, level.Value.Counts, grandMean, Math.Sqrt(deviations / (count - 1)))
           select new EdgeLevel(level.Key, level.Value.Networks, mean),
    ];
}
