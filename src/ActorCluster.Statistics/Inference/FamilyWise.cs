namespace ActorCluster.Statistics;

/// <summary>Control of the chance of any false finding in a family of tests.</summary>
internal static class FamilyWise
{
    /// <summary>Holm's step-down value of each p value. NaN stays NaN, and does not count as a test.</summary>
    public static double[] Holm(IReadOnlyList<double> p)
    {
        double[] adjusted = [.. p];
        int[] order = [.. Enumerable.Range(0, p.Count).Where(index => !double.IsNaN(p[index])).OrderBy(index => p[index])];
        double greatest = 0;
        foreach (var (rank, index) in order.Index())
        {
            greatest = Math.Max(greatest, p[index] * (order.Length - rank));
            adjusted[index] = Math.Min(1, greatest);
        }

        return adjusted;
    }
}
