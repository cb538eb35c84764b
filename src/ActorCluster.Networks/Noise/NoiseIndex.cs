using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// How far sampling error can shuffle a scan's ranks: (1 − p) / ((p − m) √ν). Here m is the mean correlation, p the mean of each
/// region's largest, and ν the number of independent time points that the spectrum holds. A signal that all regions share
/// changes neither the ranks nor this.
/// </summary>
internal static class NoiseIndex
{
    /// <param name="correlations">Pearson's.</param>
    /// <param name="periodogram">Of the standardised series, summed over regions, without frequency 0.</param>
    [MethodImpl(Jit.Hot)]
    public static double Of(ConnectivityMatrix correlations, double[] periodogram)
    {
        var largest = new double[correlations.Regions];
        Array.Fill(largest, -1);
        var values = correlations.Values;
        double total = 0;
        for (int a = 0, pair = 0; a < largest.Length; a++)
        {
            double own = largest[a];
            for (int b = a + 1; b < largest.Length; b++)
            {
                double r = values[pair++];
                total += r;
                own = double.MaxNative(own, r);
                largest[b] = double.MaxNative(largest[b], r);
            }

            largest[a] = own;
        }

        double peak = largest.Average(), mean = total / values.Length;
        double power = periodogram.Sum();
        double independent = 2 * power * power / periodogram.Sum(each => each * each);
        return (1 - peak) / ((peak - mean) * Math.Sqrt(independent));
    }
}
