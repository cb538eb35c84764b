namespace ActorCluster.Statistics;

/// <summary>
/// A design, cluster by cluster. Each cluster gets the fewest axes that hold its columns and that its random effects map onto
/// themselves. A sandwich never leaves those, whatever the variances are, so a site of 500 rows costs a matrix of about ten.
/// </summary>
internal sealed class ClusterSpace
{
    private readonly IReadOnlyList<Grouping> factors;
    private readonly IReadOnlyList<double[]> columns;

    /// <param name="clusters">The clusters.</param>
    /// <param name="terms">The random terms within them.</param>
    /// <param name="factors">Fixed factors that are not tested, the one with most levels first.</param>
    /// <param name="columns">The columns whose coefficients are tested.</param>
    public ClusterSpace(
        Grouping clusters, IReadOnlyList<RandomEffects> terms, IReadOnlyList<Grouping> factors, IReadOnlyList<double[]> columns)
    {
        this.factors = factors;
        this.columns = columns;
        Sources =
        [
            .. from term in terms
               from a in Enumerable.Range(0, term.Width)
               from b in Enumerable.Range(0, term.Width)
               select (term, a, b),
        ];

        // In this order each level of the first factor is one stretch of coordinates, unless it cuts across clusters.
        Clusters = [.. clusters.Members().OrderBy(rows => factors.Count == 0 ? 0 : factors[0].Codes[rows[0]]).Select(Reduce)];
        Starts = new int[Clusters.Length + 1];
        for (int cluster = 0; cluster < Clusters.Length; cluster++)
        {
            Starts[cluster + 1] = Starts[cluster] + Clusters[cluster].Axes.Length;
        }
    }

    /// <summary>Each pair of effects of one random term. The working covariance is the identity plus a part for each.</summary>
    public (RandomEffects Term, int A, int B)[] Sources { get; }

    public Cluster[] Clusters { get; }

    /// <summary>Where each cluster's coordinates start, and where the last one's end.</summary>
    public int[] Starts { get; }

    public int Length => Starts[^1];

    /// <summary>The factors' indicators, then the tested columns.</summary>
    public IEnumerable<double[]> AllColumns => factors.SelectMany(factor => factor.Indicators()).Concat(columns);

    /// <summary>The covariance of each of <see cref="Sources"/>, relative to the residual variance, from each term's Λ.</summary>
    public double[] Covariances(Func<RandomEffects, double[][]> lambdaOf) => Array.ConvertAll(Sources, source =>
    {
        var lambda = lambdaOf(source.Term);
        return Vectors.Dot(lambda[Math.Min(source.A, source.B)], lambda[Math.Max(source.A, source.B)]);
    });

    private Cluster Reduce(int[] rows)
    {
        var indicators = factors.SelectMany(factor => Grouping.Of("", rows.Select(row => factor.Codes[row])).Indicators());
        var basis = new Basis();
        foreach (var column in indicators.Concat(columns.Select(column => Array.ConvertAll(rows, row => column[row]))))
        {
            Include(column);
        }

        var levels = Array.ConvertAll(Sources, source => Grouping.Of("", rows.Select(row => source.Term.Grouping.Codes[row])));
        var images = Array.ConvertAll(Sources, _ => new List<double[]>());
        for (int axis = 0; axis < basis.Count; axis++)
        {
            foreach (var (index, (term, a, b)) in Sources.Index())
            {
                var totals = levels[index].Totals([.. rows.Select((row, at) => term.Values[b][row] * basis.Axes[axis][at])]);
                double[] image = [.. rows.Select((row, at) => term.Values[a][row] * totals[levels[index].Codes[at]])];
                images[index].Add(image);
                Include([.. image]);
            }
        }

        double[][] axes = [.. basis.Axes];
        var parts = Array.ConvertAll(images, own => own.Select(image => Vectors.Multiply(axes, image)).ToArray());
        return new Cluster(rows, axes, parts);

        void Include(double[] vector)
        {
            if (basis.Count < rows.Length)
            {
                basis.Extend(vector, 1e-9 * Math.Max(1e-3, Vectors.Norm(vector)));
            }
        }
    }

    /// <summary>One cluster.</summary>
    /// <param name="Rows">Its rows.</param>
    /// <param name="Axes">Orthonormal, each with a value for each of those rows.</param>
    /// <param name="Parts">On the axes, what each of <see cref="Sources"/> adds to the covariance.</param>
    internal sealed record Cluster(int[] Rows, double[][] Axes, double[][][] Parts);
}
