namespace ActorCluster.Networks;

/// <summary>All that needs keeping of a run of draws.</summary>
/// <param name="Strata">The strata that have a draw, in order.</param>
internal sealed record SampleSums(ImmutableArray<StratumSums> Strata)
{
    /// <summary>No draws.</summary>
    public static SampleSums Empty { get; } = new([]);

    /// <summary>The number of draws.</summary>
    public int Drawn => Strata.Sum(stratum => stratum.Drawn);

    /// <summary>The draws at which the metric was undefined.</summary>
    public int Undefined => Strata.Sum(stratum => stratum.Drawn - stratum.Count);

    /// <summary>Joins sums in the order given, stratum by stratum.</summary>
    public static SampleSums Of(IEnumerable<StratumSums> sums)
    {
        var strata = new List<StratumSums?>();
        foreach (var next in sums)
        {
            while (strata.Count <= next.Stratum)
            {
                strata.Add(null);
            }

            strata[next.Stratum] = strata[next.Stratum]?.Then(next) ?? next;
        }

        return new SampleSums([.. strata.OfType<StratumSums>()]);
    }

    /// <summary>These draws and later ones.</summary>
    public SampleSums Then(SampleSums later) => Of(Strata.Concat(later.Strata));

    /// <summary>The mean of one component over the defined levels, and its error. Every stratum must have a draw.</summary>
    public RunningEstimate Estimate(bool stratified, int component = 0)
    {
        var defined = Strata.Where(stratum => stratum.Count > 0).ToList();
        if (defined.Count == 0)
        {
            return new RunningEstimate(Drawn, double.NaN, double.NaN);
        }

        if (!stratified)
        {
            var all = defined[0];
            return new RunningEstimate(Drawn, all.Means[component], Math.Sqrt(all.Squares[component]) / all.Count);
        }

        // A stratum counts by the share of it that is defined. That makes a ratio, whose error is that of its residuals.
        double mass = defined.Sum(DefinedShare);
        double origin = defined[0].Means[component];
        double mean = origin + (defined.Sum(stratum => DefinedShare(stratum) * (stratum.Means[component] - origin)) / mass);
        double variance = defined.Sum(stratum =>
        {
            double offset = stratum.Means[component] - mean;
            double squares = stratum.Squares[component] + (stratum.Count * offset * offset * (1 - DefinedShare(stratum)));
            return squares / (stratum.Drawn - 1) / stratum.Drawn;
        });
        return new RunningEstimate(Drawn, mean, Math.Sqrt(variance) / mass);
    }

    private static double DefinedShare(StratumSums stratum) => (double)stratum.Count / stratum.Drawn;
}
