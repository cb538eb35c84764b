namespace ActorCluster.Networks;

/// <summary>The mean shortest path, with edge lengths 1/w, over the pairs that have one.</summary>
internal sealed class WeightedPathLength() : WeightedMetric("weighted-path-length", "Weighted path length")
{
    public static WeightedPathLength Instance { get; } = new();

    public override (double Total, double Count)[] Sums(
        ConnectivityMatrix matrix, Weighting weighting, int first, int end, CancellationToken cancellation)
    {
        var paths = new WeightedPaths(matrix, weighting);
        var sums = new (double Total, double Count)[end - first];
        for (int source = first; source < end; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            double total = 0, reached = 0;
            foreach (double distance in paths.From(source))
            {
                if (double.IsFinite(distance))
                {
                    total += distance;
                    reached++;
                }
            }

            sums[source - first] = (total, reached - 1);
        }

        return sums;
    }
}
