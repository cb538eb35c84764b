namespace ActorCluster.Networks;

/// <summary>The mean over pairs of 1/d, where d is the shortest path with edge lengths 1/w.</summary>
internal static class WeightedEfficiency
{
    /// <summary>The number of parts, each a block of source regions.</summary>
    public static int PartCount(int regions) => DenseWeights.PartCount(regions);

    /// <summary>One part's share. The sum of all parts, in order, is the weighted efficiency.</summary>
    public static double Part(ConnectivityMatrix matrix, Weighting weighting, int part, CancellationToken cancellation)
    {
        int regions = matrix.Regions;
        ArgumentOutOfRangeException.ThrowIfNegative(part);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(part, PartCount(regions));
        var paths = new WeightedPaths(matrix, weighting);
        int size = DenseWeights.RegionsPerPart(regions);
        double sum = 0;
        for (int source = part * size; source < Math.Min(regions, (part + 1) * size); source++)
        {
            cancellation.ThrowIfCancellationRequested();
            double toLater = 0;
            foreach (double distance in paths.From(source)[(source + 1)..])
            {
                toLater += 1 / distance;
            }

            sum += toLater;
        }

        return sum / matrix.Values.Length;
    }
}
