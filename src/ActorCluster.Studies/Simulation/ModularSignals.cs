using System.Numerics;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>
/// Simulates a scan. A region's signal mixes its module's, that of one other module, and noise. One region in twelve is mostly
/// noise, and so is weakly connected, as in real scans.
/// </summary>
internal sealed class ModularSignals
{
    private const int Timepoints = 192;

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

    /// <summary>The upper triangle of one scan's correlations.</summary>
    /// <param name="mixing">How blurred the modules are, in standard deviations from the usual.</param>
    /// <param name="random">The scan's noise.</param>
    public double[] Correlations(double mixing, RandomStream random)
    {
        int regions = sources.Length;
        var series = Scan(mixing, ref random);
        var values = GC.AllocateUninitializedArray<double>(ConnectivityMatrix.PairsOf(regions));
        var row = new double[regions + Vector<double>.Count];
        for (int a = 0, next = 0; a < regions - 1; next += regions - ++a)
        {
            // Lanes are regions, not time points, so each sum has the same order at any vector width.
            for (int b = a + 1; b < regions; b += Vector<double>.Count)
            {
                var sum = Vector<double>.Zero;
                for (int offset = 0; offset < Timepoints * regions; offset += regions)
                {
                    sum += new Vector<double>(series, offset + b) * series[offset + a];
                }

                sum.CopyTo(row, b);
            }

            row.AsSpan(a + 1, regions - a - 1).CopyTo(values.AsSpan(next));
        }

        return values;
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
    private double[][] ModuleSignals(ref RandomStream random)
    {
        var signals = new double[modules][];
        for (int module = 0; module < modules; module++)
        {
            var signal = signals[module] = new double[Timepoints];
            foreach (ref double value in signal.AsSpan())
            {
                value = Noise(ref random);
            }

            foreach (var earlier in signals.AsSpan(0, module))
            {
                double overlap = Dot(signal, earlier);
                for (int time = 0; time < Timepoints; time++)
                {
                    signal[time] -= overlap * earlier[time];
                }
            }

            Standardize(signal);
        }

        return signals;
    }

    /// <summary>Time by region, each region of mean 0 and length 1, with room for a vector to run past the end.</summary>
    private double[] Scan(double mixing, ref RandomStream random)
    {
        var signals = ModuleSignals(ref random);
        var series = new double[(Timepoints * sources.Length) + Vector<double>.Count];
        Span<double> signal = stackalloc double[Timepoints];

        // These steps are large enough that mixing, not the scan's noise, makes nearly all the spread in efficiency.
        double share = Math.Clamp(0.5 + (0.1 * mixing), 0, 1);
        double coherence = Math.Sqrt(Timepoints) * Math.Max(0.05, 1 - (0.1 * mixing));
        foreach (var (region, (home, other, loading, reach)) in sources.Index())
        {
            double borrowed = share * reach;
            double scale = coherence * loading / Math.Sqrt(1 + (borrowed * borrowed));
            for (int time = 0; time < Timepoints; time++)
            {
                signal[time] = (scale * (signals[home][time] + (borrowed * signals[other][time]))) + Noise(ref random);
            }

            Standardize(signal);
            for (int time = 0; time < Timepoints; time++)
            {
                series[(time * sources.Length) + region] = signal[time];
            }
        }

        return series;
    }

    /// <summary>
    /// A region's two modules, its ratio of signal to noise, and how far it takes part in the mixing, from 0 to 1.
    /// </summary>
    private readonly record struct Source(int Home, int Other, double Loading, double Reach);
}
