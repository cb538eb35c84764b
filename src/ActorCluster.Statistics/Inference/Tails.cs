using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace ActorCluster.Statistics;

/// <summary>
/// Upper tail probabilities, computed directly: one minus a distribution function would round small ones to zero.
/// </summary>
internal static class Tails
{
    public static double F(double f, double df1, double df2) =>
        double.IsNaN(f + df2) ? double.NaN : SpecialFunctions.BetaRegularized(df2 / 2, df1 / 2, df2 / (df2 + (df1 * f)));

    public static double ChiSquared(double value, double df) =>
        value > 0 ? SpecialFunctions.GammaUpperRegularized(df / 2, value / 2) : 1;

    /// <summary>The t that a two-sided test at 5% must pass.</summary>
    public static double Critical(double df) =>
        Brent.TryFindRoot(logT => F(Math.Exp(2 * logT), 1, df) - 0.05, 0, 100, 1e-10, 200, out double root)
            ? Math.Exp(root)
            : double.PositiveInfinity;
}
