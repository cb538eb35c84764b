using MathNet.Numerics.Distributions;

namespace ActorCluster.Statistics;

/// <summary>Estimates of one effect, pooled by a random-effects model.</summary>
/// <param name="Estimate">The mean effect.</param>
/// <param name="Se">Its standard error: the larger of the usual one and Knapp and Hartung's.</param>
/// <param name="P">The two-sided p value, by t.</param>
/// <param name="Tau2">The variance of the true effect between studies.</param>
/// <param name="I2">That variance as a percentage of the total.</param>
/// <param name="Q">Cochran's statistic of heterogeneity.</param>
/// <param name="QP">Its p value.</param>
public sealed record MetaAnalysis(double Estimate, double Se, double P, double Tau2, double I2, double Q, double QP)
{
    /// <summary>One fewer than the estimates. 0 for a lone estimate, which is tested by z.</summary>
    public int Df { get; init; }

    /// <summary>Half the width of the 95% confidence interval.</summary>
    internal double Margin => Se * (Df > 0 ? Tails.Critical(Df) : Normal.InvCDF(0, 1, 0.975));

    /// <summary>Pools estimates by REML, as <c>rma</c> does in R's metafor.</summary>
    /// <exception cref="ArgumentException">There is no estimate, or a standard error is not positive and finite.</exception>
    internal static MetaAnalysis Pool(IReadOnlyList<(double Estimate, double Se)> studies)
    {
        if (studies.Count == 0 || !studies.All(study => double.IsFinite(study.Estimate + study.Se) && study.Se > 0))
        {
            throw new ArgumentException(
                "Pooling needs one or more finite estimates with positive standard errors.", nameof(studies));
        }

        int df = studies.Count - 1;
        double tau2 = df == 0 ? 0 : BetweenVariance(studies);
        var (pooled, common) = (Weighted.Of(studies, tau2), Weighted.Of(studies, 0));
        double typical = df / (common.Weight - (studies.Sum(study => Math.Pow(study.Se, -4)) / common.Weight));
        double variance = (df == 0 ? 1 : Math.Max(1, pooled.Squares / df)) / pooled.Weight;
        double f = pooled.Mean * pooled.Mean / variance;
        double p = df == 0 ? Tails.ChiSquared(f, 1) : Tails.F(f, 1, df);
        double share = tau2 == 0 ? 0 : 100 * tau2 / (tau2 + typical);
        double q = df == 0 ? 0 : common.Squares;
        return new MetaAnalysis(pooled.Mean, Math.Sqrt(variance), p, tau2, share, q, Tails.ChiSquared(q, df)) { Df = df };
    }

    // The likelihood can have two peaks, so a coarse scan chooses where Newton's method starts.
    private static double BetweenVariance(IReadOnlyList<(double Estimate, double Se)> studies)
    {
        double unit = studies.Min(study => study.Se);
        double range = studies.Max(study => study.Estimate) - studies.Min(study => study.Estimate);
        double Variance(double[] point) => Math.Pow(unit * Math.Sinh(point[0]), 2);
        double Deviance(double[] point)
        {
            double tau2 = Variance(point);
            var fit = Weighted.Of(studies, tau2);
            return studies.Sum(study => Math.Log(((study.Se * study.Se) + tau2) / (unit * unit)))
                + Math.Log(fit.Weight * unit * unit) + fit.Squares;
        }

        var best = Enumerable.Range(0, 101).Select(step => new[] { Math.Asinh(range / unit) * step / 100 }).MinBy(Deviance)!;
        Newton.Minimize(Deviance, best, 1e-8);
        return Math.Abs(best[0]) < 1e-5 ? 0 : Variance(best);
    }

    private readonly record struct Weighted(double Weight, double Mean, double Squares)
    {
        public static Weighted Of(IReadOnlyList<(double Estimate, double Se)> studies, double tau2)
        {
            double[] weights = [.. studies.Select(study => 1 / ((study.Se * study.Se) + tau2))];
            double mean = Vectors.Dot(weights, [.. studies.Select(study => study.Estimate)]) / weights.Sum();
            return new Weighted(
                weights.Sum(), mean, Vectors.Dot(weights, [.. studies.Select(study => Math.Pow(study.Estimate - mean, 2))]));
        }
    }
}
