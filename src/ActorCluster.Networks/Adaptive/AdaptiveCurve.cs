namespace ActorCluster.Networks;

/// <summary>Single points on the curve of a metric that has no sweep.</summary>
public static class AdaptiveCurve
{
    private const int Mixing = 4;
    private const int MostRewirings = 1000;
    private const double RelativeSe = 0.005;

    // From this mean degree on, one rewiring is nearly enough, so stopping on a spread that looks too small does no harm.
    private const int SteadyDegree = 60;

    /// <summary>
    /// The metric at one level, or NaN where it is undefined. A plain metric is exact. A null-normalised one is rewired until its
    /// standard error is half a percent, or a thousand times, or fewer where that would take long.
    /// </summary>
    public static double At(RankedNetwork network, Metric metric, int level, long seed, CancellationToken cancellation = default)
    {
        if (metric is not NullNormalized normalized)
        {
            return LevelEvaluator.Evaluate(network, [metric], new LevelDraw(level, seed, 0, 0), false, cancellation)[0].Value;
        }

        if (NullSupport.UndefinedLevels(network, metric, level).Contains(level))
        {
            return double.NaN;
        }

        int most = Math.Clamp(AdaptiveCost.GraphsInPiece(metric, network.Regions, false), 2, MostRewirings);
        int fewest = 2 * level >= SteadyDegree * network.Regions ? 3 : 6;
        var length = new ChainLength(Mixing, Math.Min(fewest, most), most, RelativeSe);
        var random = new RandomStream(seed, (long)AdaptiveStream.Curve, level);
        return NullChain.Run(network, normalized, level, length, random, cancellation).Value;
    }
}
