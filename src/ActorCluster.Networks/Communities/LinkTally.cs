using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Counts the edges from some nodes to each group, and is cleared in the time that it took to fill.</summary>
internal sealed class LinkTally(int mostGroups)
{
    private readonly int[] links = new int[mostGroups];
    private readonly int[] groups = new int[mostGroups];
    private int count;

    /// <summary>The groups that have a link, in the order in which they were met.</summary>
    public ReadOnlySpan<int> Groups => groups.AsSpan(0, count);

    public int this[int group] => links[group];

    [MethodImpl(Jit.Hot)]
    public void Add(WeightedGraph graph, int node, ReadOnlySpan<int> groupOf)
    {
        var targets = graph.Targets(node);
        var weights = graph.Weights(node)[..targets.Length];
        var (sums, met, distinct) = (links, groups, count);
        for (int i = 0; i < targets.Length; i++)
        {
            int group = groupOf[targets[i]];
            if (sums[group] == 0)
            {
                met[distinct++] = group;
            }

            sums[group] += weights[i];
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
