namespace ActorCluster.Statistics;

/// <summary>
/// The robust tests of a design on sums. The sites' own fits are combined by least squares on their <see cref="SandwichSums"/>
/// axes, so the weights come from designs alone, and their robust covariances add up with the same weights. What does not vary
/// within sites is tested with the sites as clusters, for which the cross-products are enough.
/// </summary>
internal sealed class PooledSandwich
{
    private readonly SparseBasis basis = new();
    private readonly Site[] sites;
    private readonly Lazy<RobustDesign> betweenSites;

    private PooledSandwich(Design design, IReadOnlyList<DesignSums> sums, Site[] sites)
    {
        this.sites = sites;
        betweenSites = new(() => new RobustDesign(design, [new Clustering(SitesOf(sums), design.Random.Terms, [])]));
        var space = (PooledSpace)design.Fixed.Space;
        List<double[]> axes = [];
        foreach (var (column, coordinates) in design.Fixed.Columns.Zip(design.Fixed.Basis.Coordinates))
        {
            // From the column to its axis of the design, on which hypotheses are written.
            var axis = space.ValuesOn([.. sites.Select(site => site.Sums)], column);
            foreach (var (earlier, weight) in axes.Zip(coordinates))
            {
                Vectors.AddScaled(axis, -weight, earlier);
            }

            Vectors.Scale(axis, 1 / coordinates[^1]);
            axes.Add(axis);
            basis.Add([.. axis], scale: 1);
        }
    }

    /// <summary>Null unless every site's sums carry a robust fit of this model.</summary>
    public static PooledSandwich? Of(Formula formula, Design design, IReadOnlyList<DesignSums> sums)
    {
        List<Site> sites = [];
        int firstAxis = 0;
        foreach (var site in sums)
        {
            var all = site.Sandwiches ?? [];
            if (all.FirstOrDefault(sandwich => sandwich.IsOf(formula, site)) is not { } own)
            {
                return null;
            }

            int offset = site.Coordinates + all.TakeWhile(other => other != own).Sum(other => other.Length);
            sites.Add(new Site(own, firstAxis, offset));
            firstAxis += own.Axes;
        }

        return new PooledSandwich(design, sums, [.. sites]);
    }

    /// <param name="outcome">Each site's sums of it.</param>
    /// <param name="coordinates">Their cross-products, one site after another.</param>
    /// <param name="solution">The model's fit to those.</param>
    /// <param name="rounded">Whether variance ratios may be rounded.</param>
    public IRobustFit Fit(
        IReadOnlyList<IReadOnlyList<double>> outcome, double[] coordinates, RemlSolution solution, bool rounded) =>
        new PooledFit(this, outcome, new(() => betweenSites.Value.Fit(coordinates, solution, rounded)));

    // Exports that name the same site are one cluster.
    private static Grouping SitesOf(IReadOnlyList<DesignSums> sums) => Grouping.Of("site", sums.SelectMany((site, index) =>
        Enumerable.Repeat(site.Totals[0].Within.Values.FirstOrDefault() ?? (object)index, site.Coordinates)));

    private RobustEstimates? Estimate(string term, double[][] hypothesis, IReadOnlyList<IReadOnlyList<double>> outcome)
    {
        double[][] contrasts = [.. hypothesis.Select(basis.Contrast).OfType<double[]>()];
        if (contrasts.Length < hypothesis.Length || Symmetric.Cholesky(Symmetric.Gram(contrasts)) is not { } root)
        {
            return null;
        }

        int count = contrasts.Length;
        var weights = Array.ConvertAll(contrasts, contrast => basis.Combine(contrast, sites[^1].Axes.End.Value));
        var values = new double[count];
        var covariance = Symmetric.Of(count, (_, _) => 0);
        double variance = 0;
        foreach (var (site, sums) in sites.Zip(outcome))
        {
            var own = Array.ConvertAll(weights, all => all[site.Axes]);
            var (fitted, spread) = site.Read(sums);
            Vectors.AddScaled(values, 1, Vectors.Multiply(own, fitted));
            for (int row = 0; row < count; row++)
            {
                Vectors.AddScaled(covariance[row], 1, Vectors.Multiply(own, Vectors.Multiply(spread, own[row])));
            }

            variance += WishartVariance(own, root) / site.Sums.DfOf(term);
        }

        return new RobustEstimates(values, covariance, count * (count + 1) / variance);
    }

    // tr(W²) + tr(W)², for a site's share W of the covariance: the total variance of its part, times its degrees of freedom.
    private static double WishartVariance(double[][] weights, double[][] root)
    {
        var standard = Array.ConvertAll(Vectors.Transpose(weights, weights[0].Length), axis => Triangle.Solve(root, axis));
        var share = Symmetric.Gram(Vectors.Transpose(standard, weights.Length));
        double trace = share.Select((row, index) => row[index]).Sum();
        return share.Sum(row => Vectors.Dot(row, row)) + (trace * trace);
    }

    /// <param name="Sums">Its design.</param>
    /// <param name="FirstAxis">Where its axes start among all sites'.</param>
    /// <param name="Offset">Where its fit starts in an outcome's sums.</param>
    private sealed record Site(SandwichSums Sums, int FirstAxis, int Offset)
    {
        public Range Axes => FirstAxis..(FirstAxis + Sums.Axes);

        public (double[] Fitted, double[][] Covariance) Read(IReadOnlyList<double> outcome) => (
            [.. Enumerable.Range(Offset, Sums.Axes).Select(index => outcome[index])],
            Symmetric.Of(Sums.Axes, (i, j) => outcome[Offset + Sums.Axes + (i * (i + 1) / 2) + j]));
    }

    private sealed class PooledFit(PooledSandwich design, IReadOnlyList<IReadOnlyList<double>> outcome, Lazy<IRobustFit> between)
        : IRobustFit
    {
        public RobustEstimates? Estimate(string term, double[][] hypothesis) =>
            design.Estimate(term, hypothesis, outcome) ?? between.Value.Estimate(term, hypothesis);
    }
}
