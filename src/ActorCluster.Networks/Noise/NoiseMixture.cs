using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// A window plus any multiple of some noise. Covariances and powers are quadratic in the multiple, so their three coefficients
/// are found once, and the search for an amplitude never goes back to the time points.
/// </summary>
internal sealed class NoiseMixture
{
    private const int Halvings = 12;

    private readonly ScanWindow window;
    private readonly RegionSpectra meanNoise;
    private readonly ConnectivityMatrix noisePearson;

    // The coefficients of the amplitude itself: in each region's variance, each pair's covariance and each component's power.
    private readonly double[] varianceSlopes;
    private readonly double[] covarianceSlopes;
    private readonly double[] powerSlopes;

    private readonly double[] correlations;

    [MethodImpl(Jit.Hot)]
    public NoiseMixture(ScanWindow window, RegionSpectra noiseSpectra)
    {
        this.window = window;
        int regions = noiseSpectra.Regions;
        Noise = noiseSpectra.Series();
        meanNoise = noiseSpectra.Mean();
        noisePearson = Correlations.Of(Noise, regions, Connectivity.Pearson);
        varianceSlopes = new double[regions];
        for (int at = 0; at < Noise.Length; at++)
        {
            varianceSlopes[at / noiseSpectra.Length] += 2 * window.Series[at] * Noise[at];
        }

        powerSlopes = new double[noiseSpectra.Components.Length];
        for (int at = 0; at < powerSlopes.Length; at++)
        {
            var (own, added) = (window.Spectra.Components[at], noiseSpectra.Components[at]);
            powerSlopes[at] = 2 * ((own.Real * added.Real) + (own.Imaginary * added.Imaginary));
        }

        // The covariance at amplitude 1 is the sum of the three coefficients.
        correlations = new double[ConnectivityMatrix.PairsOf(regions)];
        Correlations.Of(window.Plus(Noise, 1, global: [0], 0), regions, Connectivity.Pearson, correlations);
        covarianceSlopes = new double[correlations.Length];
        for (int a = 0, pair = 0; a < regions; a++)
        {
            for (int b = a + 1; b < regions; b++, pair++)
            {
                double covariance = correlations[pair] * Math.Sqrt(Variance(a, 1) * Variance(b, 1));
                covarianceSlopes[pair] = covariance - window.Pearson.Values[pair] - noisePearson.Values[pair];
            }
        }
    }

    /// <summary>One region after another.</summary>
    public double[] Noise { get; }

    /// <summary>Bisects the noise's share of the variance, until the mean index of both signs is the target.</summary>
    public double AmplitudeFor(double target)
    {
        double share = 0.5;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double amplitude = AmplitudeOf(share);
            bool isTooLittle = (IndexAt(amplitude) + IndexAt(-amplitude)) / 2 < target;
            share += Math.ScaleB(isTooLittle ? 0.25 : -0.25, -halving);
        }

        return AmplitudeOf(share);
    }

    private static double AmplitudeOf(double share) => Math.Sqrt(share / (1 - share));

    private double Variance(int region, double amplitude) => 1 + (amplitude * (varianceSlopes[region] + amplitude));

    [MethodImpl(Jit.Hot)]
    private double IndexAt(double amplitude)
    {
        int regions = varianceSlopes.Length;
        double variance = 1 + (amplitude * amplitude);
        var scales = new double[regions];
        var periodogram = new double[window.Spectra.Frequencies];
        var components = window.Spectra.Components;
        for (int region = 0, at = 0; region < regions; region++)
        {
            double weight = 1 / Variance(region, amplitude);
            scales[region] = Math.Sqrt(weight);
            for (int k = 0; k < periodogram.Length; k++, at++)
            {
                periodogram[k] += weight * ((RegionSpectra.Power(components[at]) * variance) + (amplitude * powerSlopes[at]));
            }
        }

        // The regions' variances differ only by chance, so their mean series is scaled as a whole.
        for (int k = 0; k < periodogram.Length; k++)
        {
            var mean = window.MeanSpectrum.Components[k] + (meanNoise.Components[k] * amplitude);
            periodogram[k] -= regions * RegionSpectra.Power(mean) / variance;
        }

        var own = window.Pearson.Values;
        var added = noisePearson.Values;
        for (int a = 0, pair = 0; a < regions; a++)
        {
            for (int b = a + 1; b < regions; b++, pair++)
            {
                double covariance = own[pair] + (amplitude * (covarianceSlopes[pair] + (amplitude * added[pair])));
                correlations[pair] = covariance * scales[a] * scales[b];
            }
        }

        return NoiseLevel.Of(new ConnectivityMatrix(regions, correlations), periodogram).Index;
    }
}
