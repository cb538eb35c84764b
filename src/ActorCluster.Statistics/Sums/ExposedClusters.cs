namespace ActorCluster.Statistics;

/// <summary>
/// A robust covariance is a sum over subjects of their squared residuals, each times a matrix that their covariates decide. If no
/// others can make up a subject's matrix, the sum gives that subject's residual away, for every edge. That happens to one who is
/// alone in a crossing of two factors, and to all at a site with fewer subjects than the covariance has entries.
/// </summary>
internal static class ExposedClusters
{
    private const double Certain = 0.999;
    private const int FewestHidden = 5;

    /// <summary>
    /// The clusters whose residuals someone who knew every covariate could solve for, and others to hide among.
    /// </summary>
    /// <param name="clusters">The rows of each.</param>
    /// <param name="axes">The design's orthonormal axes, without the constant.</param>
    public static int[] Find(IReadOnlyList<int[]> clusters, IReadOnlyList<double[]> axes)
    {
        // With the constant, the features also cover the plain sum of squares, which leaves the site too.
        double[] Covariates(int row) => [1, .. axes.Select(axis => axis[row] * Math.Sqrt(axis.Length))];
        var left = clusters.Index().ToDictionary(cluster => cluster.Index, cluster => Features(cluster.Item.Select(Covariates)));
        while (left.Count > 0)
        {
            var whitening = Whitening([.. left.Values.SelectMany(features => features)]);
            var exposed = left.Keys.Where(cluster => StandsAlone(left[cluster], whitening)).ToList();
            if (exposed.Count == 0)
            {
                break;
            }

            exposed.ForEach(cluster => left.Remove(cluster));

            // The plain sum of squares minus the others' still gives their total, which must be of several.
            var company = left
                .OrderBy(cluster => cluster.Value.Sum(feature => Vectors.Norm(Vectors.Multiply(whitening, feature))))
                .Take(FewestHidden - (clusters.Count - left.Count)).ToList();
            company.ForEach(cluster => left.Remove(cluster.Key));
        }

        return [.. Enumerable.Range(0, clusters.Count).Except(left.Keys)];
    }

    // A basis of the symmetric matrices that a cluster's residuals can add, each as its lower triangle.
    private static double[][] Features(IEnumerable<double[]> rows)
    {
        var span = new Basis();
        foreach (var row in rows)
        {
            span.Extend(row, 1e-8 * Vectors.Norm(row));
        }

        return [.. span.Axes.SelectMany((a, index) => span.Axes.Take(index + 1).Select(b => SymmetricProduct(a, b)))];
    }

    private static double[] SymmetricProduct(double[] a, double[] b) =>
        [.. Enumerable.Range(0, a.Length).SelectMany(i => Enumerable.Range(0, i + 1).Select(j => (a[i] * b[j]) + (a[j] * b[i])))];

    private static double[][] Whitening(double[][] features)
    {
        var principal = Symmetric.Eigen(Symmetric.Gram(Vectors.Transpose(features, features[0].Length)));
        double least = 1e-12 * principal.Max(axis => axis.Value);
        return
        [
            .. from axis in principal
               where axis.Value > least
               select Array.ConvertAll(axis.Vector, part => part / Math.Sqrt(axis.Value)),
        ];
    }

    // Whether some mixture of its features has a leverage of nearly 1.
    private static bool StandsAlone(double[][] features, double[][] whitening)
    {
        var leverage = Symmetric.Gram(Array.ConvertAll(features, feature => Vectors.Multiply(whitening, feature)));
        return Symmetric.Cholesky(Symmetric.Of(leverage.Length, (i, j) => (i == j ? Certain : 0) - leverage[i][j])) is null;
    }
}
