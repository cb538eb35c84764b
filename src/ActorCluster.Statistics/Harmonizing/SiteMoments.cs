namespace ActorCluster.Statistics;

/// <summary>Each feature's regression on sites and kept effects, from two passes over a stream of rows.</summary>
internal sealed class SiteMoments
{
    // What rounding leaves of a feature that is constant at a site.
    private const double Constant = 1e-24;

    private readonly ComBatDesign design;
    private readonly double[] mean;
    private readonly double[][] coefficients;

    public SiteMoments(ComBatDesign design, int features, Func<IEnumerable<double[]>> rows)
    {
        this.design = design;
        mean = new double[features];
        coefficients = Table(design.Effects);
        Shifts = Table(design.Sites.Length);
        Squares = Table(design.Sites.Length);
        var varies = FindMeans(rows());
        FindSquares(rows());
        Varying = [.. Enumerable.Range(0, features).Where(feature => Varies(feature, varies))];
    }

    /// <summary>For each site and feature, how far the site lies from what the study and the kept effects expect.</summary>
    public double[][] Shifts { get; }

    /// <summary>For each site and feature, the sum of squared residuals.</summary>
    public double[][] Squares { get; }

    /// <summary>The features that are finite and vary within every site. No other has a scale to adjust.</summary>
    public int[] Varying { get; }

    /// <summary>What a row would be with its kept effects, and no site's.</summary>
    public double[] Expected(int row)
    {
        double[] expected = [.. mean];
        for (int effect = 0; effect < design.Effects; effect++)
        {
            Vectors.AddScaled(expected, design.Kept(effect, row), coefficients[effect]);
        }

        return expected;
    }

    private bool[][] FindMeans(IEnumerable<double[]> rows)
    {
        var first = new double[design.Sites.Length][];
        bool[][] varies = [.. design.Sites.Select(_ => new bool[mean.Length])];
        foreach (var (row, values) in rows.Index())
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, mean.Length);
            int site = design.SiteOf[row];
            Vectors.AddScaled(Shifts[site], 1.0 / design.Sizes[site], values);
            for (int effect = 0; effect < design.Effects; effect++)
            {
                Vectors.AddScaled(coefficients[effect], design.WithinSite(effect, row), values);
            }

            MarkDifferences(values, first[site] ??= [.. values], varies[site]);
        }

        for (int site = 0; site < Shifts.Length; site++)
        {
            Vectors.AddScaled(mean, (double)design.Sizes[site] / design.SiteOf.Length, Shifts[site]);
        }

        for (int site = 0; site < Shifts.Length; site++)
        {
            // Over a site, every row's kept column lies the same distance from its part within the site.
            int row = design.SiteOf.IndexOf(site);
            Vectors.AddScaled(Shifts[site], -1, mean);
            for (int effect = 0; effect < design.Effects; effect++)
            {
                Vectors.AddScaled(Shifts[site], design.WithinSite(effect, row) - design.Kept(effect, row), coefficients[effect]);
            }
        }

        return varies;
    }

    private void FindSquares(IEnumerable<double[]> rows)
    {
        foreach (var (row, values) in rows.Index())
        {
            double[] expected = Expected(row);
            double[] shifts = Shifts[design.SiteOf[row]];
            double[] squares = Squares[design.SiteOf[row]];
            for (int feature = 0; feature < values.Length; feature++)
            {
                double residual = values[feature] - expected[feature] - shifts[feature];
                squares[feature] += residual * residual;
            }
        }
    }

    private static void MarkDifferences(double[] values, double[] first, bool[] varies)
    {
        for (int feature = 0; feature < values.Length; feature++)
        {
            varies[feature] |= values[feature] != first[feature];
        }
    }

    private bool Varies(int feature, bool[][] varies)
    {
        double squares = Squares.Sum(site => site[feature]);
        return Array.TrueForAll(varies, site => site[feature])
            && double.IsFinite(squares) && squares > Constant * mean[feature] * mean[feature];
    }

    private double[][] Table(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[mean.Length])];
}
