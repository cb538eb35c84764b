using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>
/// Makes a simulated study's matrices or series. Wiring and strength are drawn apart: <see cref="ModularSignals"/> gives
/// the order of the edges, and adding one number to all of them then sets their mean. That is done in whole units of the last
/// decimal place, so it can neither merge nor swap two edges. Only +, −, ×, / and √ are used, so every processor gives
/// the same bits.
/// </summary>
public sealed class NetworkSimulator
{
    /// <summary>Every correlation is a whole number of this many decimal places.</summary>
    public const int DecimalPlaces = 8;

    private const int Timepoints = 192;
    private const double Units = 1e8;
    private const double MeanCorrelation = 0.2;
    private const double MeanCorrelationOfSeries = 0.4;
    private const double MeanCorrelationSd = 0.02;

    /// <summary>The share of the variance between networks that a subject keeps from scan to scan.</summary>
    private const double Reliability = 0.7;

    private const double SiteSd = 0.5;

    private readonly SimulationOptions options;
    private readonly ModularSignals signals;

    /// <summary>Lays out the study's modules.</summary>
    public NetworkSimulator(SimulationOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Regions, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(options.Conditions, options.Sites), 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.LargestEffect, SimulationOptions.MaxEffect);
        this.options = options;
        signals = new ModularSignals(options.Regions);
    }

    private enum Purpose
    {
        Strength,
        Wiring,
        Signals,
        Noise,
    }

    /// <summary>A subject's site. Both count from 0.</summary>
    public int SiteOf(int subject) => subject % options.Sites;

    /// <summary>One network, which is positive definite with a unit diagonal. Safe for many threads.</summary>
    public ConnectivityMatrix Simulate(int subject, int condition)
    {
        double mixing = Score(Purpose.Wiring, subject, condition, options.TopologyEffect);
        var random = Stream(Purpose.Signals, subject, condition);
        var series = signals.Scan(Blur(mixing), Coherence(mixing), Timepoints, ref random);
        var values = new double[ConnectivityMatrix.PairsOf(options.Regions)];
        Correlations.Of(series, options.Regions, Connectivity.Pearson, values);

        double raw = 0;
        foreach (double value in values)
        {
            raw += value / values.Length;
        }

        // aR + bJ + (1 − a − b)I is a correlation matrix if a, b ≥ 0 and a + b < 1. The scale a must not depend on the strength,
        // so it is chosen to suit every mean in the range.
        const double Least = 0.08, Most = 0.32;
        double mean = MeanCorrelation + (MeanCorrelationSd * Score(Purpose.Strength, subject, condition, options.StrengthEffect));
        double scale = Math.Min(0.99 * (1 - Most) / (1 - raw), raw > Least ? Least / raw : 1);
        double shift = Math.Round((Math.Clamp(mean, Least, Most) - (scale * raw)) * Units);
        foreach (ref double value in values.AsSpan())
        {
            value = (Math.Round(scale * value * Units) + shift) / Units;
        }

        return new ConnectivityMatrix(options.Regions, values);
    }

    /// <summary>One scan, one region after another. Its wiring, noise, length and strength are drawn apart.</summary>
    public double[] Series(int subject, int condition)
    {
        double blur = Blur(2 * Score(Purpose.Wiring, subject, condition, options.TopologyEffect));
        double coherence = Coherence(Score(Purpose.Noise, subject, condition, options.NoiseEffect));
        double strength = Score(Purpose.Strength, subject, condition, options.StrengthEffect);
        int timepoints = (int)Math.Round(Timepoints * (1 - (0.1 * options.LengthEffect * Place(condition))));

        // A square table would be taken for a matrix.
        timepoints += timepoints == options.Regions ? 1 : 0;
        var random = Stream(Purpose.Signals, subject, condition);
        var series = signals.Scan(blur, coherence, timepoints, ref random);
        signals.AddGlobalSignal(series, MeanCorrelationOfSeries + (MeanCorrelationSd * strength), ref random);
        return series;
    }

    // These steps are large enough that they, not the scan's own noise, make nearly all the spread in efficiency.
    private static double Blur(double score) => Math.Clamp(0.5 + (0.1 * score), 0, 1);

    private static double Coherence(double score) => Math.Max(0.05, 1 - (0.1 * score));

    /// <summary>From 0 for the first condition to 1 for the last.</summary>
    private double Place(int condition) => options.Conditions == 1 ? 0.5 : (double)condition / (options.Conditions - 1);

    /// <summary>Where a network stands, in standard deviations between the subjects of one site and condition.</summary>
    private double Score(Purpose purpose, int subject, int condition, double effect)
    {
        double site = options.Sites == 1 ? 0 : SiteSd * Draw(purpose, -1, SiteOf(subject));
        return (effect * (Place(condition) - 0.5)) + site
            + (Math.Sqrt(Reliability) * Draw(purpose, subject, -1))
            + (Math.Sqrt(1 - Reliability) * Draw(purpose, subject, condition));
    }

    private double Draw(Purpose purpose, int first, int second)
    {
        var random = Stream(purpose, first, second);
        double sum = ModularSignals.Noise(ref random) + ModularSignals.Noise(ref random) + ModularSignals.Noise(ref random);
        return sum / Math.Sqrt(3);
    }

    private RandomStream Stream(Purpose purpose, int first, int second) => new(options.Seed, (long)purpose, first, second);
}
