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
        MeanSpectrum = Spectra.Mean();
        Level = NoiseLevel.Of(Pearson, Periodogram());
    }

    /// <summary>One region after another.</summary>
    public double[] Series { get; }

    public ConnectivityMatrix Pearson { get; }

    public RegionSpectra Spectra { get; }

    public RegionSpectra MeanSpectrum { get; }

    public NoiseLevel Level { get; }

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

    public bool FallsShortOf(NoiseTarget target) => Level.Index < target.Index || Level.MeanCorrelation < target.MeanCorrelation;

    /// <summary>
    /// Its series with noise added, and with the same noise subtracted, so that the two errors cancel to first order. Each
    /// region's own noise brings their mean index up to the target's. One signal for all regions then does that for their mean
    /// correlation, since a region's chance likeness to a global signal lifts or lowers all its edges together.
    /// </summary>
    public double[][] BroughtTo(NoiseTarget target, long seed)
    {
        long fingerprint = Fingerprint();
        var added = new double[Series.Length];
        double amplitude = 0;
        if (Level.Index < target.Index)
        {
            var mixture = new NoiseMixture(this, Spectra.WithRandomPhases(new RandomStream(seed, fingerprint)));
            amplitude = mixture.AmplitudeFor(target.Index);
            added = mixture.Noise;
        }

        double variance = 1 + (amplitude * amplitude);
        double globalVariance = ((target.MeanCorrelation * variance) - Level.MeanCorrelation) / (1 - target.MeanCorrelation);
        double[] global = MeanSpectrum.WithRandomPhases(new RandomStream(seed, fingerprint, 1)).Series();
        if (!(globalVariance > 0 && Standardize(global)))
        {
            Array.Clear(global);
            globalVariance = 0;
        }

        double globalAmplitude = Math.Sqrt(globalVariance);
        return [Plus(added, amplitude, global, globalAmplitude), Plus(added, -amplitude, global, -globalAmplitude)];
    }

    /// <param name="noise">For each region.</param>
    /// <param name="amplitude">Its factor.</param>
    /// <param name="global">One series for all regions.</param>
    /// <param name="globalAmplitude">Its factor.</param>
    [MethodImpl(Jit.Hot)]
    public double[] Plus(double[] noise, double amplitude, double[] global, double globalAmplitude)
    {
        var sum = GC.AllocateUninitializedArray<double>(Series.Length);
        for (int at = 0; at < sum.Length;)
        {
            foreach (double shared in global)
            {
                sum[at] = Series[at] + (amplitude * noise[at]) + (globalAmplitude * shared);
                at++;
            }
        }

        return sum;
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
    private double[] Periodogram()
    {
        var periodogram = new double[Spectra.Frequencies];
        for (int at = 0; at < Spectra.Components.Length; at++)
        {
            int k = at % periodogram.Length;
            periodogram[k] += RegionSpectra.Power(Spectra.Components[at] - MeanSpectrum.Components[k]);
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
