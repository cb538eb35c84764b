namespace ActorCluster.Statistics;

/// <summary>
/// The regression of an edge on its networks' sites and the effects that are kept. The kept columns are made orthonormal within
/// sites, so that one pass over the networks gives every edge's coefficients.
/// </summary>
internal sealed class ComBatDesign
{
    private const double Confounded = 1e-7;

    private readonly List<double[]> withinSites = [];
    private readonly List<double[]> kept = [];

    /// <param name="sites">Each network's site.</param>
    /// <param name="effects">Centred columns of unit length that span the effects to keep, with a value for each network.</param>
    /// <param name="order">Sorts the sites.</param>
    public ComBatDesign(IReadOnlyList<string> sites, IEnumerable<double[]> effects, IComparer<string> order)
    {
        Sites = [.. sites.Distinct().Order(order)];
        var numbers = Sites.Index().ToDictionary(site => site.Item, site => site.Index);
        SiteOf = [.. sites.Select(site => numbers[site])];
        Sizes = [.. SiteOf.CountBy(site => site).OrderBy(count => count.Key).Select(count => count.Value)];
        CheckSites();
        foreach (var effect in effects)
        {
            Add([.. effect]);
        }

        if (Sites.Length + Effects >= sites.Count)
        {
            throw new ModelException($"Too few networks: the sites and the model need more than {Sites.Length + Effects}.");
        }
    }

    public ImmutableArray<string> Sites { get; }

    /// <summary>The number of networks at each site.</summary>
    public ImmutableArray<int> Sizes { get; }

    public ImmutableArray<int> SiteOf { get; }

    public int Effects => kept.Count;

    /// <summary>An effect's column minus its site's mean.</summary>
    public double WithinSite(int effect, int network) => withinSites[effect][network];

    /// <summary>An effect's column minus its mean over the study.</summary>
    public double Kept(int effect, int network) => kept[effect][network];

    private void CheckSites()
    {
        if (Sites.Length < 2)
        {
            throw new ModelException("All networks are from one site, so there is nothing to harmonise. Check --site.");
        }

        var alone = Sites.Where((_, site) => Sizes[site] == 1).Select(name => $"'{name}'").ToList();
        if (alone.Count > 0)
        {
            throw new ModelException(
                $"A site of one network has no scale to estimate: {Wording.List(alone)}. Leave it out, or join it to another.");
        }
    }

    // Gram–Schmidt on the part within sites. The whole column takes the same steps, and so keeps the same coefficient.
    private void Add(double[] column)
    {
        var means = new double[Sites.Length];
        for (int network = 0; network < column.Length; network++)
        {
            means[SiteOf[network]] += column[network] / Sizes[SiteOf[network]];
        }

        double[] within = [.. column.Select((value, network) => value - means[SiteOf[network]])];
        for (int earlier = 0; earlier < Effects; earlier++)
        {
            double along = Vectors.Dot(within, withinSites[earlier]);
            Vectors.AddScaled(within, -along, withinSites[earlier]);
            Vectors.AddScaled(column, -along, kept[earlier]);
        }

        double length = Vectors.Norm(within);
        if (length < Confounded)
        {
            throw new ModelException(
                "An effect in the model cannot be told from the sites', so it cannot be kept while theirs are removed. "
                + "Take out any term that is constant within each site.");
        }

        withinSites.Add(Array.ConvertAll(within, value => value / length));
        kept.Add(Array.ConvertAll(column, value => value / length));
    }
}
