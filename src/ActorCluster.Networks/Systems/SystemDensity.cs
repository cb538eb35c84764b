namespace ActorCluster.Networks;

/// <summary>
/// The cost-integrated density within and between systems. A pair of regions is present from its own rank on, so its presence
/// is the prior's mass from there to the domain's end, and one pass down the ranks gives them all.
/// </summary>
public static class SystemDensity
{
    /// <summary>
    /// The mean presence of the pairs of regions of each of <see cref="Partition.Pairs"/>. It is NaN within a system of one
    /// region, and everywhere if the prior has no mass.
    /// </summary>
    public static double[] Of(RankedNetwork network, Partition systems, LevelMasses masses)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(systems.SystemOf.Length, network.Regions);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(masses.Levels.Last, network.Edges);
        var totals = new CompensatedSum[systems.Pairs.Count()];
        var presence = default(CompensatedSum);
        var order = network.Order;
        for (int level = masses.Levels.Last; level >= 1; level--)
        {
            presence.Add(masses[level]);
            var (a, b) = order[level - 1];
            totals[systems.PairOf(a, b)].Add(presence.Value);
        }

        return [.. systems.Pairs.Select(
            (pair, index) => masses.IsEmpty ? double.NaN : totals[index].Value / systems.RegionPairs(pair.A, pair.B))];
    }
}
