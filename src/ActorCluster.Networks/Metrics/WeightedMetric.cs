namespace ActorCluster.Networks;

/// <summary>
/// A metric of the weights themselves, which mixes cost with topology and is not integrated. A region's value is a total over a
/// count, and the whole network's is the sum of the totals over the sum of the counts.
/// </summary>
internal abstract class WeightedMetric(string name, string title) : Metric(name, title)
{
    public override bool HasNodal => true;

    public override bool IsIntegrated => false;

    public override double[] OfWeights(ConnectivityMatrix matrix, Weighting weighting) =>
        Array.ConvertAll(Sums(matrix, weighting, 0, matrix.Regions, default), sum => sum.Total / sum.Count);

    /// <summary>The number of blocks that the regions are cut into.</summary>
    public virtual int PartCount(int regions) => DenseWeights.PartCount(regions);

    /// <summary>The sums of the regions from <paramref name="first"/> to below <paramref name="end"/>.</summary>
    public abstract (double Total, double Count)[] Sums(
        ConnectivityMatrix matrix, Weighting weighting, int first, int end, CancellationToken cancellation);

    internal override double LevelCost(int regions, int nulls) => 0.2 * regions * regions * regions;

    internal sealed override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        nodal.Fill(double.NaN);
        return double.NaN;
    }
}
