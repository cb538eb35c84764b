namespace ActorCluster.Statistics;

/// <summary>Control of the false discovery rate.</summary>
internal static class FalseDiscovery
{
    /// <summary>The Benjamini–Hochberg step-up value of each p value. NaN stays NaN, and does not count as a test.</summary>
    public static double[] QValues(IReadOnlyList<double> p)
    {
        double[] q = [.. p];
        int[] order = [.. Enumerable.Range(0, q.Length).Where(index => !double.IsNaN(q[index])).OrderBy(index => q[index])];
        double least = 1;
        for (int rank = order.Length; rank > 0; rank--)
        {
            q[order[rank - 1]] = least = Math.Min(least, q[order[rank - 1]] * order.Length / rank);
        }

        return q;
    }
}
