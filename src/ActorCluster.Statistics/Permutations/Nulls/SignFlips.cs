namespace ActorCluster.Statistics;

/// <summary>
/// The null that flips the sign of each cluster's residuals, so that each keeps its own spread. The means of a grouping outside
/// the clusters, such as a random site, belong to no cluster. They stay, as they do when rows move within sites.
/// </summary>
internal sealed class SignFlips : IArrangements
{
    private readonly Grouping clusters;
    private readonly List<Grouping> kept;

    /// <param name="design">The design.</param>
    /// <param name="clusters">What is flipped whole.</param>
    /// <param name="fixedSite">A fixed factor whose means stay too.</param>
    public SignFlips(Design design, Grouping clusters, Grouping? fixedSite)
    {
        this.clusters = clusters;
        var outer = design.Random.Terms.Where(term => !term.Grouping.IsNestedIn(clusters)).ToList();
        kept =
        [
            .. outer.Select(term => term.Grouping).Append(design.Working.Absorbed).Append(fixedSite).OfType<Grouping>()
                .Where(grouping => !grouping.IsNestedIn(clusters)).OrderByDescending(grouping => grouping.Levels),
        ];
        KeepsCovariance = outer.TrueForAll(term => term.Term.Effects is [{ Variables: [] }] && kept[0].IsNestedIn(term.Grouping));
    }

    public string Description => $"flipping the sign of each {(clusters.Levels < clusters.Codes.Length ? clusters.Name : "row")}";

    public double LogCount => (clusters.Levels - 1) * Math.Log(2);

    public bool KeepsCovariance { get; }

    public Grouping? Orbits => kept.FirstOrDefault();

    public Arrangement Draw(SplitMix random)
    {
        double[] signs = [.. Enumerable.Range(0, clusters.Levels).Select(_ => (2.0 * random.Next(2)) - 1)];
        return new([.. Enumerable.Range(0, clusters.Codes.Length)], Array.ConvertAll(clusters.Codes, code => signs[code]));
    }

    public double[] Untouched(ReadOnlySpan<double> residuals)
    {
        double[] untouched = [.. residuals];
        Vectors.AddScaled(untouched, -1, kept.Aggregate(residuals.ToArray(), (rest, grouping) => grouping.Centred(rest)));
        return untouched;
    }

    /// <remarks>
    /// Taking out a site's mean shrinks each cluster's mean residual by its share of the site. A new fit would shrink the
    /// statistic's denominator alike. A product does not, so the axis makes up for it.
    /// </remarks>
    public (double[] Moving, double[]? Untouched) Split(double[] axis)
    {
        if (Orbits is not { } sites)
        {
            return (axis, null);
        }

        var cells = sites.Cross(clusters);
        double[] centred = sites.Centred(axis), withinCells = cells.Centred(axis);
        int[] siteSizes = sites.Sizes(), cellSizes = cells.Sizes();
        double Restored(double value, int row)
        {
            double others = 1 - ((double)cellSizes[cells.Codes[row]] / siteSizes[sites.Codes[row]]);
            return withinCells[row] + (others > 0 ? (value - withinCells[row]) / Math.Sqrt(others) : 0);
        }

        return ([.. centred.Select(Restored)], [.. axis.Zip(centred, (whole, part) => whole - part)]);
    }
}
