namespace ActorCluster.Statistics;

/// <summary>
/// The degrees of freedom of the Wishart matrix that has a sandwich's mean and total variance under the working model: the HTZ
/// test of Pustejovsky and Tipton (2018). Two clusters' scores covary by δ g'g − h'h, for the adjusted weights g and their
/// coordinates h on the axes. The sum over all pairs of clusters is taken through the axes, so time grows only with their number.
/// </summary>
/// <param name="variance">The contrasts' covariance under the working model.</param>
/// <param name="axes">The number of axes.</param>
internal sealed class HotellingDegrees(double[][] variance, int axes)
{
    private readonly List<(double[][] G, int[] Axes, double[][] H)> clusters = [];

    /// <summary>Enters one cluster: each contrast's g, the axes that reach the cluster, and each contrast's h on those.</summary>
    public void Add(double[][] g, int[] reaching, double[][] h) => clusters.Add((g, reaching, h));

    /// <summary>0 if the residuals say nothing of some contrast's variance.</summary>
    public double Find()
    {
        int count = variance.Length;
        var mean = Symmetric.Of(count, (s, t) =>
            clusters.Sum(each => Vectors.Dot(each.G[s], each.G[t]) - Vectors.Dot(each.H[s], each.H[t])));
        if (Symmetric.Cholesky(mean) is not { } root || root.Index().Any(row => IsNothing(row.Item[^1], row.Index)))
        {
            return 0;
        }

        var standard = clusters.ConvertAll(each => (Standardize(each.G, root), each.Axes, Standardize(each.H, root)));
        var products = new double[axes * axes];
        double total = 0;
        for (int s = 0; s < count; s++)
        {
            for (int t = 0; t <= s; t++)
            {
                total += (s == t ? 1 : 2) * VarianceOfEntry(standard, s, t, products);
            }
        }

        return count * (count + 1) / total;
    }

    private static double[][] Standardize(double[][] vectors, double[][] root)
    {
        var standard = Array.ConvertAll(vectors, vector => vector.ToArray());
        for (int s = 0; s < standard.Length; s++)
        {
            for (int t = 0; t < s; t++)
            {
                Vectors.AddScaled(standard[s], -root[s][t], standard[t]);
            }

            Vectors.Scale(standard[s], 1 / root[s][s]);
        }

        return standard;
    }

    private bool IsNothing(double deviation, int contrast) => deviation * deviation < 1e-8 * variance[contrast][contrast];

    private double VarianceOfEntry(List<(double[][] G, int[] Axes, double[][] H)> standard, int s, int t, double[] products)
    {
        Array.Clear(products);
        double sum = 0;
        foreach (var (g, reaching, h) in standard)
        {
            double hss = Vectors.Dot(h[s], h[s]), hst = Vectors.Dot(h[s], h[t]), htt = Vectors.Dot(h[t], h[t]);
            double ss = Vectors.Dot(g[s], g[s]) - hss, st = Vectors.Dot(g[s], g[t]) - hst, tt = Vectors.Dot(g[t], g[t]) - htt;

            // A cluster with itself, minus what the sum over all pairs below counts for it.
            sum += (st * st) + (ss * tt) - (hst * hst) - (hss * htt);
            for (int a = 0; a < reaching.Length; a++)
            {
                for (int b = 0; b < reaching.Length; b++)
                {
                    products[(reaching[a] * axes) + reaching[b]] += h[s][a] * h[t][b];
                }
            }
        }

        for (int a = 0; a < axes; a++)
        {
            for (int b = 0; b < axes; b++)
            {
                sum += products[(a * axes) + b] * (products[(a * axes) + b] + products[(b * axes) + a]);
            }
        }

        return sum;
    }
}
