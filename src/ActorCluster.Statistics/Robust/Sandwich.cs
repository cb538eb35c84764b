using System.Runtime.CompilerServices;

namespace ActorCluster.Statistics;

/// <summary>
/// The bias-reduced sandwich, CR2, of one design under one working covariance Θ (Bell and McCaffrey 2002). All is done on
/// whitened coordinates, where the fit is least squares on orthonormal axes U. No outcome changes anything here, so outcomes
/// with the same variance ratios share one, from any number of threads.
/// </summary>
internal sealed class Sandwich
{
    private readonly ClusterSpace space;
    private readonly SparseBasis basis = new();
    private readonly ConditionalWeakTable<double[][], AdjustedHypothesis?> adjusted = [];

    // For each coordinate, its weight on each row of its cluster.
    private readonly double[][] whitening;

    // For each cluster, the axes that reach it, and the matrix that makes up for how the fit shrinks its residuals.
    private readonly int[][] reaching;
    private readonly double[][][] adjustments;

    /// <param name="space">The design.</param>
    /// <param name="covariances">See <see cref="ClusterSpace.Covariances"/>.</param>
    public Sandwich(ClusterSpace space, double[] covariances)
    {
        this.space = space;
        var principal = Array.ConvertAll(space.Clusters, cluster => Symmetric.Eigen(Covariance(cluster, covariances)));
        whitening =
        [
            .. from each in space.Clusters.Zip(principal)
               from axis in each.Second
               let scaled = Array.ConvertAll(axis.Vector, value => value / Math.Sqrt(axis.Value))
               select Vectors.Combine(each.First.Axes, scaled),
        ];
        foreach (var column in space.AllColumns.Select(Whiten))
        {
            basis.Add(column, Vectors.Norm(column));
        }

        reaching = [.. Enumerable.Range(0, space.Clusters.Length).Select(AxesThatReach)];
        adjustments = [.. principal.Select((axes, cluster) => Adjustment(cluster, Array.ConvertAll(axes, axis => axis.Value)))];
    }

    /// <summary>Roughly how much memory it holds.</summary>
    public long Bytes => 8L * (basis.Axes.Sum(axis => (long)axis.Values.Length) + whitening.Sum(row => 24L + (2 * row.Length)));

    /// <summary>An outcome's coordinates on the axes, and its whitened residuals.</summary>
    public (double[] Along, double[] Residuals) Fit(double[] outcome)
    {
        var residuals = Whiten(outcome);
        return (basis.Remove(residuals), residuals);
    }

    /// <summary>
    /// Prepares weighted sums of the tested coefficients, once for each array. Null if one cannot be estimated.
    /// </summary>
    public AdjustedHypothesis? Adjust(double[][] hypothesis) =>
        adjusted.TryGetValue(hypothesis, out var known) ? known : adjusted.GetValue(hypothesis, Prepare);

    private static double[][] Covariance(ClusterSpace.Cluster cluster, double[] covariances) =>
        Symmetric.Of(cluster.Axes.Length, (i, j) =>
        {
            double sum = i == j ? 1 : 0;
            for (int source = 0; source < covariances.Length; source++)
            {
                sum += covariances[source] * cluster.Parts[source][i][j];
            }

            return sum;
        });

    private double[] Whiten(double[] values)
    {
        var whitened = new double[space.Length];
        int next = 0;
        foreach (var cluster in space.Clusters)
        {
            int[] rows = cluster.Rows;
            for (int end = next + cluster.Axes.Length; next < end; next++)
            {
                double[] weights = whitening[next];
                double sum = 0;
                for (int at = 0; at < rows.Length; at++)
                {
                    sum += weights[at] * values[rows[at]];
                }

                whitened[next] = sum;
            }
        }

        return whitened;
    }

    private int[] AxesThatReach(int cluster) =>
    [
        .. from axis in basis.Axes.Index()
           where axis.Item.Start < space.Starts[cluster + 1]
           where axis.Item.Start + axis.Item.Values.Length > space.Starts[cluster]
           select axis.Index,
    ];

    // The axes that reach a cluster, on its own coordinates.
    private double[][] AxesIn(int cluster) => Array.ConvertAll(reaching[cluster], axis =>
    {
        var (start, values) = basis.Axes[axis];
        int first = Math.Max(start, space.Starts[cluster]), end = Math.Min(start + values.Length, space.Starts[cluster + 1]);
        var inside = new double[space.Starts[cluster + 1] - space.Starts[cluster]];
        Array.Copy(values, first - start, inside, first - space.Starts[cluster], end - first);
        return inside;
    });

    // Θ (Θ (I − UU') Θ)^−½, where Θ is diagonal. A direction that the fit takes up whole has no residual, and is left out.
    private double[][] Adjustment(int cluster, double[] variances)
    {
        var rows = Vectors.Transpose(AxesIn(cluster), variances.Length);
        var shrunk = Symmetric.Of(
            variances.Length, (i, j) => variances[i] * variances[j] * ((i == j ? 1 : 0) - Vectors.Dot(rows[i], rows[j])));
        var adjustment = Array.ConvertAll(variances, _ => new double[variances.Length]);
        foreach (var (value, direction) in Symmetric.Eigen(shrunk))
        {
            double[] scaled = [.. direction.Zip(variances, (part, variance) => part * variance)];
            if (value > 1e-8 * Vectors.Dot(scaled, scaled))
            {
                for (int row = 0; row < scaled.Length; row++)
                {
                    Vectors.AddScaled(adjustment[row], scaled[row] / Math.Sqrt(value), direction);
                }
            }
        }

        return adjustment;
    }

    private AdjustedHypothesis? Prepare(double[][] hypothesis)
    {
        double[][] contrasts = [.. hypothesis.Select(basis.Contrast).OfType<double[]>()];
        if (contrasts.Length < hypothesis.Length)
        {
            return null;
        }

        var plain = Array.ConvertAll(contrasts, contrast => basis.Combine(contrast, space.Length));
        var weights = Array.ConvertAll(plain, _ => new double[space.Length]);
        var degrees = new HotellingDegrees(Symmetric.Gram(contrasts), basis.Axes.Count);
        for (int cluster = 0; cluster < adjustments.Length; cluster++)
        {
            var place = space.Starts[cluster]..space.Starts[cluster + 1];
            var own = Array.ConvertAll(plain, vector => Vectors.Multiply(adjustments[cluster], vector[place]));
            var axes = AxesIn(cluster);
            degrees.Add(own, reaching[cluster], Array.ConvertAll(own, vector => Vectors.Multiply(axes, vector)));
            for (int contrast = 0; contrast < own.Length; contrast++)
            {
                own[contrast].CopyTo(weights[contrast].AsSpan(place));
            }
        }

        return new AdjustedHypothesis(contrasts, plain, weights, space.Starts, degrees.Find());
    }
}
