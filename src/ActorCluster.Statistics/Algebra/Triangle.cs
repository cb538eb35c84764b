namespace ActorCluster.Statistics;

/// <summary>
/// Solves with a lower triangular matrix T, stored as rows of growing length. Vectors may cover only its first rows.
/// </summary>
internal static class Triangle
{
    public static double[][] Create(int size) => [.. Enumerable.Range(1, size).Select(length => new double[length])];

    /// <summary>The x of T x = b.</summary>
    public static double[] Solve(IReadOnlyList<double[]> rows, ReadOnlySpan<double> b)
    {
        var x = new double[b.Length];
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = (b[i] - Vectors.Dot(x.AsSpan(0, i), rows[i])) / rows[i][i];
        }

        return x;
    }

    /// <summary>The x of T' x = b.</summary>
    public static double[] SolveTransposed(IReadOnlyList<double[]> rows, ReadOnlySpan<double> b)
    {
        var x = b.ToArray();
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= rows[i][i];
            Vectors.AddScaled(x, -x[i], rows[i].AsSpan(0, i));
        }

        return x;
    }

    /// <summary>T x.</summary>
    public static double[] Multiply(IReadOnlyList<double[]> rows, double[] x) =>
        [.. rows.Take(x.Length).Select(row => Vectors.Dot(row, x))];
}
