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
internal sealed class MeanNetworks
{
    private readonly EdgeValues values;
    private readonly bool[] kept;
    private readonly CancellationToken cancellation;
    private readonly double grandMean;
    private readonly double grandSd;

    public MeanNetworks(EdgeValues values, bool[] kept, CancellationToken cancellation)
    {
        this.values = values;
        this.kept = kept;
        this.cancellation = cancellation;
        var all = Enumerable.Range(0, values.Networks);
        var (sums, counts) = Sum(all, value => value);
        long count = counts.Sum(networks => (long)networks);
        grandMean = sums.Sum() / count;
        grandSd = Math.Sqrt(Sum(all, value => (value - grandMean) * (value - grandMean)).Sums.Sum() / (count - 1));
    }

    public MeanNetwork Of(IEnumerable<int> networks)
    {
        var (sums, counts) = Sum(networks, value => value);
        return MeanNetwork.Of(sums, counts, grandMean, grandSd);
    }

    private (double[] Sums, int[] Counts) Sum(IEnumerable<int> networks, Func<double, double> term)
    {
        var row = new double[values.Pairs];
        var sums = new double[values.Pairs];
        var counts = new int[values.Pairs];
        foreach (int network in networks)
        {
            cancellation.ThrowIfCancellationRequested();
            values.Read(network, 0, row);
            for (int pair = 0; pair < row.Length; pair++)
            {
                if (kept[pair] && !double.IsNaN(row[pair]))
                {
                    sums[pair] += term(row[pair]);
                    counts[pair]++;
                }
            }
        }

        return (sums, counts);
    }
}
