namespace ActorCluster.Networks;

/// <summary>A region's mean standardised weight over all its pairs: its own weighted cost.</summary>
internal sealed class RegionalStrength() : WeightedMetric("strength", "Strength")
{
    public static RegionalStrength Instance { get; } = new();

    public override bool HasWhole => false;

    public override int PartCount(int regions) => 1;

    public override (double Total, double Count)[] Sums(
        ConnectivityMatrix matrix, Weighting weighting, int first, int end, CancellationToken cancellation)
    {
        var totals = new double[matrix.Regions];
        int pair = 0;
        for (int a = 0; a < totals.Length; a++)
        {
            for (int b = a + 1; b < totals.Length; b++)
            {
                double weight = weighting.Standardize(matrix.Values[pair++]);
                totals[a] += weight;
                totals[b] += weight;
            }
        }

        return Array.ConvertAll(totals[first..end], total => (total, totals.Length - 1.0));
    }

    internal override double LevelCost(int regions, int nulls) => 3.0 * regions * regions;
}
