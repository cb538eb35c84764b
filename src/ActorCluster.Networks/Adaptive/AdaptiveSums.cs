using System.Numerics;

namespace ActorCluster.Networks;

/// <summary>Some consecutive draws of an adaptive integral, and where it stands after them.</summary>
public sealed record AdaptiveSums
{
    /// <summary>A target never stops the draws earlier: twice the error of fewer would not cover 95%.</summary>
    internal const int FewestDraws = 80;

    private const double RoundingError = 1e-14;

    internal AdaptiveSums(SampleSums draws, int samples, int undefined, bool isCheckpoint, bool isLast) =>
        (Draws, Samples, Undefined, IsCheckpoint, IsLast) = (draws, samples, undefined, isCheckpoint, isLast);

    /// <summary>The graphs measured from the very start to the last of these draws.</summary>
    public int Samples { get; internal init; }

    /// <summary>The levels of the domain at which the metric is undefined.</summary>
    public int Undefined { get; internal init; }

    /// <summary>No draws.</summary>
    internal static AdaptiveSums Empty { get; } = new(SampleSums.Empty, 0, 0, false, false);

    /// <summary>The draws, scaled so that every stratum counts alike.</summary>
    internal SampleSums Draws { get; init; }

    /// <summary>Whether they end a round after which a running estimate is due.</summary>
    internal bool IsCheckpoint { get; init; }

    /// <summary>Whether the ceiling leaves no room for another round.</summary>
    internal bool IsLast { get; init; }

    /// <summary>The estimate, for sums that run from the first draw to a checkpoint.</summary>
    public RunningEstimate Estimate() => Component(0);

    /// <summary>The same for each region. Empty unless they were asked for and the metric has them.</summary>
    public IReadOnlyList<RunningEstimate> NodalEstimates()
    {
        int components = Draws.Strata.Select(stratum => stratum.Means.Length).DefaultIfEmpty().Max();
        return [.. Enumerable.Range(1, Math.Max(0, components - 1)).Select(Component)];
    }

    /// <summary>These draws and the next ones.</summary>
    internal AdaptiveSums Then(AdaptiveSums later) => later with { Draws = Draws.Then(later.Draws) };

    /// <summary>Whether the integral ends here, for sums that run from the first draw.</summary>
    internal bool IsFinished(AdaptiveGoal goal)
    {
        if (IsLast || !IsCheckpoint || Draws.Drawn < FewestDraws)
        {
            return IsLast;
        }

        var whole = Estimate();
        return goal.IsMet(whole.Estimate, whole.Se, [.. NodalEstimates().Select(region => region.Se)]);
    }

    /// <summary>An error needs two rounds. After sixteen, eight estimates for each doubling are enough.</summary>
    internal static bool IsDueAfter(int rounds) =>
        rounds >= 2 && rounds % (1 << Math.Max(0, BitOperations.Log2((uint)rounds) - 3)) == 0;

    private RunningEstimate Component(int component)
    {
        var (_, estimate, se) = Draws.Estimate(stratified: true, component);

        // Where sweeps guessed the metric exactly, as they do mean betweenness, the draws differ by rounding alone.
        bool isExact = se <= RoundingError * Math.Abs(estimate);
        return new RunningEstimate(Samples, estimate, isExact ? 0 : se * Widening(component));
    }

    // The error is itself an estimate, and a poor one if a few draws hold most of it. This is Student's quantile over the normal
    // one at 2, as a series in Satterthwaite's degrees of freedom, so that twice the error covers as it would if it were known.
    private double Widening(int component)
    {
        var defined = Draws.Strata.Where(stratum => stratum.Count > 0).ToList();
        double total = defined.Sum(stratum => stratum.Squares[component]);
        double inverse = defined.Sum(stratum =>
        {
            double share = stratum.Squares[component] / total;
            return share * share / (stratum.Count - 1);
        });
        return 1 + (inverse * (1.25 + (inverse * (1.53 + (inverse * 1.4)))));
    }
}
