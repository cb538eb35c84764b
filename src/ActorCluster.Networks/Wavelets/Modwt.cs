namespace ActorCluster.Networks;

/// <summary>
/// The maximal overlap discrete wavelet transform, with Daubechies' least asymmetric filter of length 8 and a periodic boundary.
/// Each scale is one pass of a filter whose taps lie twice as far apart as the last one's.
/// </summary>
internal static class Modwt
{
    private const int Taps = 8;
    private const int CoarsestScale = 24;

    // The low-pass filter, scaled to sum to 1, and its quadrature mirror.
    private static readonly double[] LowPass =
    [
        .. new[]
        {
            -0.07576571478950221, -0.029635527646002493, 0.497618667632775, 0.8037387518051321,
            0.29785779560530606, -0.09921954357663353, -0.012603967262031304, 0.032223100604051466,
        }.Select(tap => tap / Math.Sqrt(2)),
    ];

    private static readonly double[] HighPass = [.. LowPass.Reverse().Select((tap, index) => index % 2 == 0 ? tap : -tap)];

    /// <summary>The frequencies, in hertz, that a scale passes.</summary>
    public static (double Low, double High) PassBand(int scale, double tr) =>
        (Math.ScaleB(1 / tr, -scale - 1), Math.ScaleB(1 / tr, -scale));

    /// <summary>The scale, from 1, that overlaps a band most. It is 0 if none does, as for a band above 1/(2 TR).</summary>
    public static int ScaleFor(double lowHz, double highHz, double tr)
    {
        var (best, widest) = (0, 0.0);
        for (int scale = 1; scale <= CoarsestScale; scale++)
        {
            var (low, high) = PassBand(scale, tr);
            double overlap = Math.Min(high, highHz) - Math.Max(low, lowHz);
            (best, widest) = overlap > widest ? (scale, overlap) : (best, widest);
        }

        return best;
    }

    /// <summary>The number of time points that one coefficient draws on. A shorter series wraps round on itself.</summary>
    public static int FilterWidth(int scale) => (((1 << scale) - 1) * (Taps - 1)) + 1;

    /// <summary>
    /// The wavelet coefficients at a scale, one for each time point and lined up with it. The spans may be the same.
    /// </summary>
    public static void Coefficients(ReadOnlySpan<double> series, int scale, Span<double> result)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(scale, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(scale, CoarsestScale);
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, series.Length);
        if (series.IsEmpty)
        {
            return;
        }

        // The transform ignores an offset. Taking it off first keeps the digits of a series that varies little about
        // a large mean.
        var smooth = new double[series.Length];
        for (int time = 0; time < smooth.Length; time++)
        {
            smooth[time] = series[time] - series[0];
        }

        for (int finer = 1; finer < scale; finer++)
        {
            Filter(smooth, LowPass, 1 << (finer - 1), 0, result);
            result.CopyTo(smooth);
        }

        // The filters together delay the series by half their width.
        Filter(smooth, HighPass, 1 << (scale - 1), FilterWidth(scale) / 2, result);
    }

    private static void Filter(ReadOnlySpan<double> input, double[] taps, int spacing, int advance, Span<double> output)
    {
        int length = input.Length;
        output.Clear();
        for (int tap = 0; tap < Taps; tap++)
        {
            int start = (((advance - (tap * spacing)) % length) + length) % length;
            AddScaled(input[start..], taps[tap], output);
            AddScaled(input[..start], taps[tap], output[(length - start)..]);
        }
    }

    private static void AddScaled(ReadOnlySpan<double> input, double factor, Span<double> output)
    {
        output = output[..input.Length];
        for (int time = 0; time < input.Length; time++)
        {
            output[time] += factor * input[time];
        }
    }
}
