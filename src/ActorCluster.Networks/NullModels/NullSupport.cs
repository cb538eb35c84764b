namespace ActorCluster.Networks;

/// <summary>The levels at which a normalised metric is undefined: the plain one is, or the null's expectation is 0.</summary>
internal static class NullSupport
{
    /// <summary>
    /// Paths always exist, so only triangles can be lacking. Some graph with given degrees has one unless fewer than three
    /// regions have two edges, or the degrees are those of a ring of four or five. The tests list all small graphs to show it.
    /// </summary>
    public static HashSet<int> UndefinedLevels(RankedNetwork network, Metric metric, int last)
    {
        var parts = (metric as NullNormalized)?.Parts ?? [];
        var undefined = parts.SelectMany(part => part.UndefinedLevels(network, last)).ToHashSet();
        if (!parts.Any(part => part is Clustering or LocalEfficiency))
        {
            return undefined;
        }

        var degrees = new int[network.Regions];
        int level = 0, linked = 0, branching = 0;
        foreach (var edge in network.Order)
        {
            level++;
            Attach(edge.A);
            Attach(edge.B);
            bool isShortRing = level is 4 or 5 && linked == level && branching == level;
            if (branching < 3 || isShortRing)
            {
                undefined.Add(level);
            }
            else if (level > 5)
            {
                break;
            }
        }

        return undefined;

        void Attach(int region)
        {
            degrees[region]++;
            linked += degrees[region] == 1 ? 1 : 0;
            branching += degrees[region] == 2 ? 1 : 0;
        }
    }
}
