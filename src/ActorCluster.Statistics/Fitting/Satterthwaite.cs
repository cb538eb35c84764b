namespace ActorCluster.Statistics;

/// <summary>
/// Degrees of freedom from how uncertain a contrast's variance v is: df = 2 / var(log v). With the residual variance profiled
/// out, that is 1/df = 1/(n − p) + g'H⁻¹g, for the gradient g of log v and the Hessian H of the deviance.
/// </summary>
internal sealed class Satterthwaite
{
    private const double H = 2e-3;
    private const double LongH = 1.5e-2;
    private const double Shallow = 1;

    // Principal axes take time as the cube of their number.
    private const int MostContrasts = 100;
    private const int Sampled = 50;

    // A central difference at H and 2H, extrapolated so that its error is of the fourth order.
    private static readonly (double Shift, double Weight)[] Stencil = [(H, 8), (-H, -8), (2 * H, -1), (-2 * H, 1)];

    private readonly RemlSolution solution;
    private readonly int residualDf;
    private readonly (double Curvature, double[] Direction)[] curvatures;
    private readonly Precision[][] nearby;

    public Satterthwaite(RemlSolution solution, int residualDf)
    {
        (this.solution, this.residualDf) = (solution, residualDf);
        curvatures = CurvaturesAt(H);

        // Around a variance just above zero the deviance bends so little that its rounding error would show in the sixth digit.
        if (!solution.IsSingular && Array.Exists(curvatures, axis => axis.Curvature < Shallow))
        {
            curvatures = CurvaturesAt(LongH);
        }

        nearby = [.. curvatures.Select(axis => Stencil.Select(point => PrecisionAt(axis.Direction, point.Shift)).ToArray())];
    }

    public double Of(double[] contrast)
    {
        double reciprocal = 0;
        for (int axis = 0; axis < curvatures.Length; axis++)
        {
            var logVariances =
                nearby[axis].Select(precision => 2 * Math.Log(precision.Factor[^1][^1] * precision.Spread(contrast)));
            double slope = logVariances.Zip(Stencil, (value, point) => value * point.Weight).Sum() / (12 * H);
            reciprocal += slope * slope / curvatures[axis].Curvature;
        }

        return residualDf / (1 + (residualDf * reciprocal));
    }

    /// <summary>The denominator's degrees of freedom for several contrasts at once (Fai and Cornelius 1996).</summary>
    public double Of(double[][] hypothesis)
    {
        if (curvatures.Length == 0)
        {
            return residualDf;
        }

        if (hypothesis.Length > MostContrasts)
        {
            return OfSample(hypothesis, contrast => contrast);
        }

        var axes = Array.ConvertAll(hypothesis, solution.Whiten);
        Vectors.RotateToPrincipalAxes(axes);
        return Together(Array.ConvertAll(axes, axis => Of(Triangle.Multiply(solution.Factor, axis))));
    }

    /// <summary>The same for very many contrasts, roughly: from the differences between some neighbours among them.</summary>
    public double OfSample<T>(IReadOnlyList<T> all, Func<T, double[]> contrastOf)
    {
        double OfPair(int first) => Of(Vectors.Combine([contrastOf(all[first]), contrastOf(all[first + 1])], [1, -1]));
        return curvatures.Length == 0
            ? residualDf
            : Together([.. Enumerable.Range(0, Sampled).Select(index => OfPair(index * (all.Count - 1) / Sampled))]);
    }

    private static double Together(double[] dfs)
    {
        if (dfs.Max() - dfs.Min() < 1e-6)
        {
            return dfs.Average();
        }

        // Matches the mean of the sum of squared t statistics, which is infinite at two degrees of freedom or fewer.
        return dfs.Min() <= 2 ? 2 : 2 + (dfs.Length / dfs.Sum(df => 1 / (df - 2)));
    }

    private (double Curvature, double[] Direction)[] CurvaturesAt(double step)
    {
        var fine = Newton.Derivatives(solution.Criterion.Evaluate, solution.Parameters, solution.Deviance, step).Hessian;
        var coarse = Newton.Derivatives(solution.Criterion.Evaluate, solution.Parameters, solution.Deviance, 2 * step).Hessian;
        double[][] hessian = [.. fine.Zip(coarse, (a, b) => a.Zip(b, (x, y) => ((4 * x) - y) / 3).ToArray())];
        return [.. Symmetric.Eigen(hessian).Where(axis => axis.Value > Newton.Flat)];
    }

    private Precision PrecisionAt(double[] direction, double shift)
    {
        double[] moved = [.. solution.Parameters];
        Vectors.AddScaled(moved, shift, direction);
        solution.Criterion.Evaluate(moved);
        return solution.Criterion.Precision();
    }
}
