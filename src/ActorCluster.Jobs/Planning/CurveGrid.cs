using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>The single costs 0.01, 0.02, … at which curves are kept.</summary>
internal static class CurveGrid
{
    public static IEnumerable<(decimal Cost, int Level)> Points(int pairs, int count) =>
        Enumerable.Range(1, count).Select(step => step / 100m)
            .Select(cost => (cost, new CostDomain(cost, cost).Levels(pairs).First));

    /// <summary>How many points a domain asks for. A single cost rounds, so the last may lie one level past the domain.</summary>
    public static int Reach(Domain domain, int pairs, int fewestEdges)
    {
        int highestLevel = domain.Costs.High == 1 ? domain.Levels.Last : fewestEdges;
        return Points(pairs, 100).Count(point => point.Cost <= domain.Costs.High && point.Level <= highestLevel);
    }
}
