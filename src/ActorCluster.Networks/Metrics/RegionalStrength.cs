namespace ActorCluster.Networks;

/// <summary>A region's mean standardised weight over all its pairs: its own weighted cost. A binary graph has none.</summary>
internal sealed class RegionalStrength() : Metric("strength", "Strength")
{
    public static RegionalStrength Instance { get; } = new();

    public override bool HasNodal => true;

    public override bool HasWhole => false;

    public override bool IsIntegrated => false;

    internal override double LevelCost(int regions, int nulls) => 3.0 * regions * regions;

    public override double[] OfWeights(ConnectivityMatrix matrix, Weighting weighting)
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

        return Array.ConvertAll(totals, total => total / (totals.Length - 1));
    }

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        nodal.Fill(double.NaN);
        return double.NaN;
    }
}
