using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A stretch of a scan, in which each region has mean 0 and a sum of squares of 1.</summary>
internal sealed class ScanWindow
{
    private ScanWindow(double[] series, int regions)
    {
        Series = series;
        Pearson = Correlations.Of(series, regions, Connectivity.Pearson);
        Spectra = RegionSpectra.Of(series, regions);
        Index = NoiseIndex.Of(Pearson, Periodogram(Spectra));
    }

    /// <summary>One region after another.</summary>
    public double[] Series { get; }

    public ConnectivityMatrix Pearson { get; }

    public RegionSpectra Spectra { get; }

    public double Index { get; }

    /// <summary>Null if a region is constant there.</summary>
    public static ScanWindow? Cut(double[] scan, int regions, int start, int length)
    {
        var series = new double[regions * length];
        for (int region = 0; region < regions; region++)
        {
            var own = series.AsSpan(region * length, length);
            scan.AsSpan((region * (scan.Length / regions)) + start, length).CopyTo(own);
            if (!Standardize(own))
            {
                return null;
            }
        }

        return new ScanWindow(series, regions);
    }

    /// <summary>
    /// Its series with noise added, and with the same noise subtracted, whose mean index is the target. The two errors cancel
    /// to first order. A window that is past the target stays as it is.
    /// </summary>
    public double[][] WithIndex(double target, long seed)
    {
        if (!(Index < target))
        {
            return [Series, Series];
        }

        var mixture = new NoiseMixture(this, Spectra.WithRandomPhases(new RandomStream(seed, Fingerprint())));
        double amplitude = mixture.AmplitudeFor(target);
        return [mixture.Series(amplitude), mixture.Series(-amplitude)];
    }

    [MethodImpl(Jit.Hot)]
    private static bool Standardize(Span<double> values)
    {
        double first = values[0], sum = 0, spread = 0, squares = 0;
        foreach (ref double value in values)
        {
            value -= first;
            sum += value;
            spread = Math.Max(spread, Math.Abs(value));
        }

        // Dividing by the spread first keeps the squares of tiny or huge units in range.
        foreach (ref double value in values)
        {
            value = (value - (sum / values.Length)) / spread;
            squares += value * value;
        }

        double scale = 1 / Math.Sqrt(squares);
        foreach (ref double value in values)
        {
            value *= scale;
        }

        return spread > 0;
    }

    [MethodImpl(Jit.Hot)]
    private static double[] Periodogram(RegionSpectra spectra)
    {
        var periodogram = new double[spectra.Frequencies];
        for (int at = 0; at < spectra.Components.Length; at++)
        {
            var component = spectra.Components[at];
            periodogram[at % periodogram.Length] += (component.Real * component.Real) + (component.Imaginary * component.Imaginary);
        }

        return periodogram;
    }

    // Scans must not share their noise, and a scan must get the same noise in any study.
    [MethodImpl(Jit.Hot)]
    private long Fingerprint()
    {
        ulong hash = 0;
        foreach (double value in Series)
        {
            hash = (ulong.RotateLeft(hash, 5) ^ BitConverter.DoubleToUInt64Bits(value)) * 0x9E3779B97F4A7C15;
        }

        return (long)hash;
    }
}
