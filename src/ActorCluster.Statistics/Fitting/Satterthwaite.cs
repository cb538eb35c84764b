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

    // A central difference at H and 2H, extrapolated so that its error is of the fourth order.
    private static readonly (double Shift, double Weight)[] Stencil = [(H, 8), (-H, -8), (2 * H, -1), (-2 * H, 1)];

    private readonly RemlSolution solution;
    private readonly int residualDf;
    private readonly (double Curvature, double[] Direction)[] curvatures;
    private readonly double[][][][] nearbyFactors;

    public Satterthwaite(RemlSolution solution, int residualDf)
    {
        (this.solution, this.residualDf) = (solution, residualDf);
        curvatures = CurvaturesAt(H);

        // Around a variance just above zero the deviance bends so little that its rounding error would show in the sixth digit.
        if (!solution.IsSingular && Array.Exists(curvatures, axis => axis.Curvature < Shallow))
        {
            curvatures = CurvaturesAt(LongH);
        }

        nearbyFactors = [.. curvatures.Select(axis => Stencil.Select(point => FactorAt(axis.Direction, point.Shift)).ToArray())];
    }

    public double Of(double[] contrast)
    {
        double reciprocal = 0;
        for (int axis = 0; axis < curvatures.Length; axis++)
        {
            var logVariances = nearbyFactors[axis]
                .Select(factor => 2 * Math.Log(factor[^1][^1] * Vectors.Norm(Triangle.Solve(factor, contrast))));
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

        var axes = Array.ConvertAll(hypothesis, solution.Whiten);
        Vectors.RotateToPrincipalAxes(axes);
        var dfs = Array.ConvertAll(axes, axis => Of(Triangle.Multiply(solution.Factor, axis)));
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

    private double[][] FactorAt(double[] direction, double shift)
    {
        double[] moved = [.. solution.Parameters];
        Vectors.AddScaled(moved, shift, direction);
        solution.Criterion.Evaluate(moved);
        return Array.ConvertAll(solution.Criterion.Factor, row => row.ToArray());
    }
}
