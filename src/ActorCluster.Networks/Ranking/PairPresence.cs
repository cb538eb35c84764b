namespace ActorCluster.Networks;

/// <summary>The cost integral of single edges.</summary>
internal static class PairPresence
{
    /// <summary>
    /// For each pair of regions, row by row, the share of a domain's levels that hold it. It depends on the ranks alone.
    /// </summary>
    public static double[] Of(RankedNetwork network, LevelRange levels)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(levels.Last, network.Edges);
        var presence = new double[network.Pairs];
        var order = network.Order;
        for (int level = 1; level <= levels.Last; level++)
        {
            var (a, b) = order[level - 1];
            int pair = ConnectivityMatrix.PairsOf(network.Regions) - ConnectivityMatrix.PairsOf(network.Regions - a) + b - a - 1;
            presence[pair] = (double)(levels.Last - Math.Max(level, levels.First) + 1) / levels.Count;
        }

        return presence;
    }
}
