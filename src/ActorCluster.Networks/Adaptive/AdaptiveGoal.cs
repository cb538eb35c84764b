namespace ActorCluster.Networks;

/// <summary>When an adaptive integral stops.</summary>
/// <param name="TargetSe">The standard error to reach, or 0 for a thousandth of the estimate.</param>
/// <param name="MostSamples">The ceiling on the graphs that it measures, rewirings included.</param>
/// <param name="Nodal">Whether each region is estimated too, until their median error is a hundredth of their mean.</param>
public sealed record AdaptiveGoal(double TargetSe = 0, int MostSamples = AdaptiveGoal.DefaultSamples, bool Nodal = false)
{
    /// <summary>The ceiling unless another is given.</summary>
    public const int DefaultSamples = 100_000;

    /// <summary>The lowest ceiling under which there is an error to report.</summary>
    public const int FewestSamples = 12;

    internal const double DefaultRelativeSe = 0.001;
    private const double NodalRelativeSe = 0.01;

    /// <summary>The standard error at which the whole network's estimate is precise enough.</summary>
    internal double TargetFor(double estimate) => TargetSe > 0 ? TargetSe : DefaultRelativeSe * Math.Abs(estimate);

    /// <summary>Whether a result is as precise as was asked. One that is undefined has nothing left to learn.</summary>
    /// <param name="estimate">The whole network's estimate.</param>
    /// <param name="se">Its standard error.</param>
    /// <param name="nodalErrors">Each region's standard error, if any. The regions' mean is the estimate.</param>
    internal bool IsMet(double estimate, double se, IReadOnlyList<double> nodalErrors)
    {
        if (double.IsNaN(estimate))
        {
            return true;
        }

        double nodalTarget = NodalRelativeSe * Math.Abs(estimate);
        return se <= TargetFor(estimate)
            && (nodalErrors.Count == 0 || nodalErrors.Order().ElementAt(nodalErrors.Count / 2) <= nodalTarget);
    }
}
