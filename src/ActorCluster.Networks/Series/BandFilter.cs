using System.Numerics;

namespace ActorCluster.Networks;

/// <summary>Keeps a band of frequencies: by the wavelet scale that matches it, or else by its Fourier components.</summary>
/// <param name="Low">In hertz.</param>
/// <param name="High">In hertz.</param>
/// <param name="Tr">The seconds between time points.</param>
internal sealed record BandFilter(double Low, double High, double Tr)
{
    private const double LeastOverlap = 2.0 / 3;

    /// <summary>
    /// The wavelet scale to use, or null for Fourier components. By default it is the one whose overlap with the band is at least
    /// two thirds of each, if any has that.
    /// </summary>
    public int? WaveletScale { get; init; } = MatchingScale(Low, High, Tr);

    /// <summary>About how many independent values so many filtered time points hold.</summary>
    public int IndependentValues(int timepoints) =>
        WaveletScale is { } scale ? timepoints >> scale : (int)(2 * timepoints * Tr * (Math.Min(High, 0.5 / Tr) - Low));

    /// <summary>Whether a series of this length holds anything in the band.</summary>
    public bool Suits(int length) =>
        WaveletScale is { } scale ? length >= 1 << scale : Enumerable.Range(1, length / 2).Any(k => Passes(k, length));

    /// <summary>Filters in place the series of some regions, which lie one after another.</summary>
    public void Apply(Span<double> series, int length)
    {
        var fourier = WaveletScale is null ? new Fourier(length) : null;
        int[] stopped = [.. Enumerable.Range(0, length).Where(k => !Passes(Math.Min(k, length - k), length))];
        for (int start = 0; start < series.Length; start += length)
        {
            var one = series.Slice(start, length);
            if (fourier is null)
            {
                Modwt.Coefficients(one, WaveletScale!.Value, one);
            }
            else
            {
                RemoveLine(one);
                RemoveComponents(one, fourier, stopped);
            }
        }
    }

    private static int? MatchingScale(double low, double high, double tr)
    {
        int scale = Modwt.ScaleFor(low, high, tr);
        var passed = Modwt.PassBand(scale, tr);
        double overlap = Math.Min(passed.High, high) - Math.Max(passed.Low, low);
        return scale > 0 && overlap >= LeastOverlap * Math.Max(passed.High - passed.Low, high - low) ? scale : null;
    }

    private static void RemoveLine(Span<double> series)
    {
        // Starting from the first value leaves a constant series exactly 0, so that its region is still seen to be missing.
        double first = series[0], middle = (series.Length - 1) / 2.0, sum = 0, products = 0, squares = 0;
        for (int time = 0; time < series.Length; time++)
        {
            series[time] -= first;
            sum += series[time];
            products += (time - middle) * series[time];
            squares += (time - middle) * (time - middle);
        }

        for (int time = 0; time < series.Length; time++)
        {
            series[time] -= (sum / series.Length) + (products / squares * (time - middle));
        }
    }

    private static void RemoveComponents(Span<double> series, Fourier fourier, int[] stopped)
    {
        var spectrum = Array.ConvertAll(series.ToArray(), value => new Complex(value, 0));
        fourier.Forward(spectrum);
        Array.ForEach(stopped, component => spectrum[component] = 0);
        fourier.Inverse(spectrum);
        for (int time = 0; time < series.Length; time++)
        {
            series[time] = spectrum[time].Real;
        }
    }

    // The slack keeps a component that lies on the band's edge, whichever way its frequency was rounded.
    private bool Passes(int component, int length) =>
        component >= (Low * Tr * length) - 1e-9 && component <= (High * Tr * length) + 1e-9;
}
