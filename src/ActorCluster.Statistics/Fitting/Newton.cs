namespace ActorCluster.Statistics;

/// <summary>
/// Newton's method for a smooth function of a few parameters on the scale of 1, with derivatives by differences.
/// </summary>
internal static class Newton
{
    /// <summary>Curvature below this is rounding error: the function is flat that way.</summary>
    public const double Flat = 1e-5;

    private const double Difference = 3e-4;
    private const double LongestStep = 1.5;
    private const double Immaterial = 1e-4;
    private const int MostIterations = 300;

    /// <summary>Moves a point to a local minimum, and says whether it arrived.</summary>
    public static bool Minimize(Func<double[], double> function, double[] point, double tolerance)
    {
        double value = function(point);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var (gradient, hessian) = Derivatives(function, point, value, Difference);
            if (!Array.TrueForAll(hessian, row => double.IsFinite(Vectors.Norm(row))))
            {
                return false;
            }

            var step = Step(gradient, hessian);
            if (Vectors.Norm(step) < tolerance)
            {
                Vectors.AddScaled(point, 1, step);
                return true;
            }

            double before = value;
            value = Descend(function, point, step, value);
            if (before - value < 1e-11)
            {
                // No way leads down. That is a minimum only if the slope promised next to nothing.
                return -Vectors.Dot(gradient, step) < Immaterial;
            }
        }

        return false;
    }

    public static (double[] Gradient, double[][] Hessian) Derivatives(
        Func<double[], double> function, double[] point, double value, double h)
    {
        var gradient = new double[point.Length];
        var hessian = Array.ConvertAll(point, _ => new double[point.Length]);
        var moved = new double[point.Length];
        for (int i = 0; i < point.Length; i++)
        {
            double up = At(i, i, h / 2), down = At(i, i, -h / 2);
            gradient[i] = (up - down) / (2 * h);
            hessian[i][i] = (up + down) / (h * h);
            for (int j = 0; j < i; j++)
            {
                hessian[i][j] = hessian[j][i] = (((At(i, j, h) + At(i, j, -h)) / (h * h)) - hessian[i][i] - hessian[j][j]) / 2;
            }
        }

        return (gradient, hessian);

        double At(int i, int j, double shift)
        {
            point.CopyTo(moved, 0);
            moved[i] += shift;
            moved[j] += shift;
            return function(moved) - value;
        }
    }

    private static double[] Step(double[] gradient, double[][] hessian)
    {
        var step = new double[gradient.Length];
        foreach (var (curvature, direction) in Symmetric.Eigen(hessian))
        {
            double slope = Vectors.Dot(gradient, direction);
            double length = Math.Min(Math.Abs(slope) / Math.Max(Math.Abs(curvature), Flat), LongestStep);

            // A variance of zero has no slope even when it is a maximum, so downward curvature alone must lead away.
            Vectors.AddScaled(step, -Math.CopySign(curvature < -Flat ? Math.Max(length, 0.25) : length, slope), direction);
        }

        return step;
    }

    // Halves the step until it leads down. If none does, the point stays.
    private static double Descend(Func<double[], double> function, double[] point, double[] step, double value)
    {
        var trial = new double[point.Length];
        for (double share = 1; share > 1e-6; share /= 2)
        {
            point.CopyTo(trial, 0);
            Vectors.AddScaled(trial, share, step);
            if (function(trial) is var reached && reached < value)
            {
                trial.CopyTo(point, 0);
                return reached;
            }
        }

        return value;
    }
}
