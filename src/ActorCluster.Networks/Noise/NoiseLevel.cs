using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>How noisy a scan is.</summary>
/// <param name="Index">
/// How far sampling error can shuffle its ranks: (1 − p) / ((p − m) √ν), where ν is the number of independent time points that
/// the spectrum holds. A signal that all regions share leaves it as it is.
/// </param>
/// <param name="MeanCorrelation">m.</param>
/// <param name="PeakCorrelation">p, the mean of each region's largest correlation.</param>
internal readonly record struct NoiseLevel(double Index, double MeanCorrelation, double PeakCorrelation)
{
    /// <param name="correlations">Pearson's.</param>
    /// <param name="periodogram">
    /// Of the standardised series minus their mean series, summed over regions. With that mean left in, a global signal would
    /// pass for noise: one signal's periodogram is jagged, which lowers ν.
    /// </param>
    [MethodImpl(Jit.Hot)]
    public static NoiseLevel Of(ConnectivityMatrix correlations, double[] periodogram)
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
        return new NoiseLevel((1 - peak) / ((peak - mean) * Math.Sqrt(independent)), mean, peak);
    }

    /// <summary>About what noise leaves of the mean correlation, when it brings the index up to the one given.</summary>
    public double MeanCorrelationAt(double index) =>
        MeanCorrelation / (1 + (Math.Max(0, (index / Index) - 1) * (1 - PeakCorrelation)));
}
