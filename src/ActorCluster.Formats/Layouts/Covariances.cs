using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Covariance and precision matrices, which their diagonal scales to correlations and partial correlations.</summary>
internal static class Covariances
{
    /// <summary>A corner of a positive definite matrix is one too, and keeps the test quick.</summary>
    public const int MostRegions = 120;

    /// <summary>Lets a matrix pass whose zero eigenvalues were pushed below zero by rounding.</summary>
    private const double Slack = 0.02;

    /// <summary>
    /// The kind that a positive definite matrix with an uneven diagonal is more likely to be. Null for any other matrix.
    /// </summary>
    public static WeightKind? KindOf(RawNetwork network)
    {
        double[] variances = Array.FindAll(network.Diagonal, variance => variance != 0 && !double.IsNaN(variance));
        bool uneven = variances.Length > 1 && variances.Min() > 0 && variances.Max() > 1.01 * variances.Min();
        if (!uneven || double.IsInfinity(variances.Max()) || Scales(network) is not { } scales)
        {
            return null;
        }

        // Strong ties are positive correlations, and so negative in a precision matrix.
        double cubes = Corner(network.Matrix, scales).Cast<double>().Where(double.IsFinite).Sum(r => r * r * r);
        return cubes < 0 ? WeightKind.Precision : WeightKind.Covariance;
    }

    /// <exception cref="BadFileException">The matrix cannot be of that kind.</exception>
    public static RawNetwork ToCorrelations(RawNetwork network, WeightKind kind)
    {
        string option = $"--weights {OptionNames.Of(kind)}";
        if (network.Layout == Layout.Timeseries)
        {
            throw new BadFileException(
                $"it holds time series, but {option} needs matrices. For partial correlations, give --connectivity partial.");
        }

        int regions = network.Matrix.Regions;
        bool hasDiagonal = network.Diagonal.Any(variance => variance > 0) && !network.Diagonal.Any(double.IsInfinity);
        double[] scales = (hasDiagonal ? Scales(network) : null) ?? throw new BadFileException(
            $"{option} needs a positive definite matrix with its diagonal, and this is none. Check --weights.");
        double sign = kind == WeightKind.Precision ? -1 : 1;
        var values = network.Matrix.Values.ToArray();
        for (int a = 0, pair = 0; a < regions; a++)
        {
            for (int b = a + 1; b < regions; b++, pair++)
            {
                values[pair] = Math.Clamp(sign * values[pair] / (scales[a] * scales[b]), -1, 1);
            }
        }

        return network with { Matrix = new ConnectivityMatrix(regions, values), Diagonal = [.. Enumerable.Repeat(1.0, regions)] };
    }

    /// <summary>Cholesky's factorisation, in place, with 1 on the diagonal and missing regions uncorrelated.</summary>
    public static bool IsPositiveDefinite(double[,] matrix, Func<double, double> asCorrelation)
    {
        for (int a = 0; a < matrix.GetLength(0); a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double rest = a == b ? 1 + Slack : double.IsNaN(matrix[a, b]) ? 0 : asCorrelation(matrix[a, b]);
                for (int k = 0; k < b; k++)
                {
                    rest -= matrix[a, k] * matrix[b, k];
                }

                if (a == b && !(rest > 0))
                {
                    return false;
                }

                matrix[a, b] = a == b ? Math.Sqrt(rest) : rest / matrix[b, b];
            }
        }

        return true;
    }

    /// <summary>The roots of the diagonal, with NaN for a missing region. Null if the matrix is not positive definite.</summary>
    private static double[]? Scales(RawNetwork network)
    {
        if (network.Diagonal.Any(variance => variance < 0))
        {
            return null;
        }

        // nilearn's vectors hold the diagonal over √2.
        double[] factors = network.Triangle?.Order == TriangleOrder.LowerDiagonal ? [1, Math.Sqrt(2)] : [1];
        return factors
            .Select(factor => Array.ConvertAll(network.Diagonal, value => value > 0 ? Math.Sqrt(factor * value) : double.NaN))
            .FirstOrDefault(scales => IsPositiveDefinite(Corner(network.Matrix, scales), r => r));
    }

    private static double[,] Corner(ConnectivityMatrix matrix, double[] scales)
    {
        int size = Math.Min(matrix.Regions, MostRegions);
        var corner = new double[size, size];
        for (int a = 0; a < size; a++)
        {
            for (int b = 0; b < a; b++)
            {
                corner[a, b] = matrix[a, b] / (scales[a] * scales[b]);
            }
        }

        return corner;
    }
}
