using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>
/// Simulates a scan. A region's signal mixes its module's, that of one other module, and noise. One region in twelve is mostly
/// noise, and so is weakly connected, as in real scans.
/// </summary>
internal sealed class ModularSignals
{
    private readonly int modules;
    private readonly Source[] sources;

    public ModularSignals(int regions)
    {
        modules = Math.Clamp((int)Math.Round(0.6 * Math.Sqrt(regions)), 2, 12);
        sources = new Source[regions];
        var random = new RandomStream(regions);
        for (int region = 0; region < regions; region++)
        {
            int home = region * modules / regions;
            int other = (home + 1 + RandomStream.Scale((uint)random.Next(), modules - 1)) % modules;
            double loading = region % 12 == 11 ? 0.3 : 0.8 + (0.6 * Uniform(ref random));
            sources[region] = new Source(home, other, loading, Uniform(ref random));
        }
    }

    /// <summary>Mean 0, variance 1 and close to normal: a sum of four uniform numbers, which needs no logarithm.</summary>
    public static double Noise(ref RandomStream random)
    {
        ulong bits = random.Next();
        long sum = (ushort)bits + (ushort)(bits >> 16) + (ushort)(bits >> 32) + (ushort)(bits >> 48);
        return (sum - (2 * 65535)) * (Math.Sqrt(3) / 65536);
    }

    /// <summary>One region after another, each of mean 0 and length 1.</summary>
    /// <param name="blur">How much of a second module's signal regions take, from 0 to 1.</param>
    /// <param name="coherence">The usual ratio of signal to noise.</param>
    public double[] Scan(double blur, double coherence, int timepoints, ref RandomStream random)
    {
        var signals = ModuleSignals(timepoints, ref random);
        var series = new double[timepoints * sources.Length];
        foreach (var (region, (home, other, loading, reach)) in sources.Index())
        {
            var signal = series.AsSpan(region * timepoints, timepoints);
            double borrowed = blur * reach;
            double scale = Math.Sqrt(timepoints) * coherence * loading / Math.Sqrt(1 + (borrowed * borrowed));
            for (int time = 0; time < timepoints; time++)
            {
                signal[time] = (scale * (signals[home][time] + (borrowed * signals[other][time]))) + Noise(ref random);
            }

            Standardize(signal);
        }

        return series;
    }

    /// <summary>
    /// Adds one signal to all regions of a scan, so that their mean correlation rises to the one given. Any chance likeness to it
    /// is taken out first, so all correlations go through one increasing map.
    /// </summary>
    public void AddGlobalSignal(double[] series, double meanCorrelation, ref RandomStream random)
    {
        int regions = sources.Length, timepoints = series.Length / regions;
        double[] shared = WhiteNoise(timepoints, ref random);
        Standardize(shared);
        var total = new double[timepoints];
        for (int start = 0; start < series.Length; start += timepoints)
        {
            var signal = series.AsSpan(start, timepoints);
            Add(signal, shared, -Dot(signal, shared));
            Standardize(signal);
            Add(total, signal, 1);
        }

        double mean = (Dot(total, total) - regions) / (regions * (regions - 1.0));
        double amplitude = Math.Sqrt(Math.Max(0, meanCorrelation - mean) / (1 - meanCorrelation));
        for (int start = 0; start < series.Length; start += timepoints)
        {
            Add(series.AsSpan(start, timepoints), shared, amplitude);
        }
    }

    private static void Add(Span<double> signal, ReadOnlySpan<double> other, double factor)
    {
        for (int time = 0; time < signal.Length; time++)
        {
            signal[time] += factor * other[time];
        }
    }

    private static double[] WhiteNoise(int timepoints, ref RandomStream random)
    {
        var signal = new double[timepoints];
        foreach (ref double value in signal.AsSpan())
        {
            value = Noise(ref random);
        }

        return signal;
    }

    private static double Uniform(ref RandomStream random) => (random.Next() >> 11) / (double)(1L << 53);

    private static void Standardize(Span<double> signal)
    {
        double mean = 0;
        foreach (double value in signal)
        {
            mean += value / signal.Length;
        }

        foreach (ref double value in signal)
        {
            value -= mean;
        }

        double scale = 1 / Math.Sqrt(Dot(signal, signal));
        foreach (ref double value in signal)
        {
            value *= scale;
        }
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int time = 0; time < left.Length; time++)
        {
            sum += left[time] * right[time];
        }

        return sum;
    }

    /// <summary>
    /// Uncorrelated signals, since chance likeness between whole modules would drown the differences in wiring.
    /// </summary>
    private double[][] ModuleSignals(int timepoints, ref RandomStream random)
    {
        var signals = new double[modules][];
        for (int module = 0; module < modules; module++)
        {
            signals[module] = WhiteNoise(timepoints, ref random);
            foreach (var earlier in signals.AsSpan(0, module))
            {
                Add(signals[module], earlier, -Dot(signals[module], earlier));
            }

            Standardize(signals[module]);
        }

        return signals;
    }

    /// <summary>
    /// A region's two modules, its ratio of signal to noise, and how far it takes part in the mixing, from 0 to 1.
    /// </summary>
    private readonly record struct Source(int Home, int Other, double Loading, double Reach);
}
