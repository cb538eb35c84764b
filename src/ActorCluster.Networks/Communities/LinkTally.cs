using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Counts the edges from some nodes to each group, and is cleared in the time that it took to fill.</summary>
internal sealed class LinkTally(int mostGroups)
{
    private readonly int[] links = new int[mostGroups];
    private readonly int[] groups = new int[mostGroups + 1];
    private int count;

    /// <summary>The groups that have a link, in the order in which they were met.</summary>
    public ReadOnlySpan<int> Groups => groups.AsSpan(0, count);

    public int this[int group] => links[group];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(WeightedGraph graph, int node, ReadOnlySpan<int> groupOf)
    {
        var targets = graph.Targets(node);
        var weights = graph.Weights(node)[..targets.Length];
        var (sums, met, distinct) = (links, groups, count);
        for (int i = 0; i < targets.Length; i++)
        {
            // Whether a group is new cannot be predicted, so it is always written, and kept only if it is.
            int group = groupOf[targets[i]];
            int before = sums[group];
            sums[group] = before + weights[i];
            met[distinct] = group;
            distinct += (before - 1) >>> 31;
        }

        count = distinct;
    }

    public void Clear()
    {
        foreach (int group in Groups)
        {
            links[group] = 0;
        }

        count = 0;
    }
}
