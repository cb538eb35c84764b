using MathNet.Numerics.LinearAlgebra;

namespace ActorCluster.Statistics;

/// <summary>Small symmetric matrices, stored as rows.</summary>
internal static class Symmetric
{
    public static double[][] Of(int size, Func<int, int, double> entry)
    {
        var rows = new double[size][];
        for (int i = 0; i < size; i++)
        {
            rows[i] = new double[size];
            for (int j = 0; j <= i; j++)
            {
                rows[i][j] = rows[j][i] = entry(i, j);
            }
        }

        return rows;
    }

    /// <summary>The inner product of each vector with each.</summary>
    public static double[][] Gram(double[][] vectors) => Of(vectors.Length, (i, j) => Vectors.Dot(vectors[i], vectors[j]));

    /// <summary>The eigenvalues, each with its eigenvector.</summary>
    public static (double Value, double[] Vector)[] Eigen(double[][] matrix)
    {
        if (matrix.Length <= 1)
        {
            return Array.ConvertAll(matrix, row => (row[0], new double[] { 1 }));
        }

        var eigen = Matrix<double>.Build.DenseOfRowArrays(matrix).Evd(Symmetricity.Symmetric);
        return [.. eigen.EigenValues.Select((value, index) => (value.Real, eigen.EigenVectors.Column(index).ToArray()))];
    }

    /// <summary>The <see cref="Triangle"/> T of T T' = matrix, or null if the matrix is singular.</summary>
    public static double[][]? Cholesky(double[][] matrix)
    {
        var factor = Triangle.Create(matrix.Length);
        for (int i = 0; i < factor.Length; i++)
        {
            var left = Triangle.Solve(factor, matrix[i].AsSpan(0, i));
            double pivot = matrix[i][i] - Vectors.Dot(left, left);
            if (!(pivot > 1e-10 * matrix[i][i]))
            {
                return null;
            }

            factor[i] = [.. left, Math.Sqrt(pivot)];
        }

        return factor;
    }
}
