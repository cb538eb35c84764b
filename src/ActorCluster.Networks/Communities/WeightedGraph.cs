using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A graph whose nodes stand for groups of regions, and whose weights count the edges between groups.</summary>
internal sealed class WeightedGraph
{
    private readonly int[] starts;
    private readonly ushort[] targets;

    // Null where every weight is 1, which spares the largest graph most of its memory.
    private readonly int[]? weights;
    private readonly int[] ones = [];

    public WeightedGraph(BinaryGraph graph)
    {
        var lists = new NeighbourLists(graph);
        (starts, targets) = (lists.Starts, lists.Targets);
        Degrees = [.. Enumerable.Range(0, graph.Regions).Select(region => lists.Of(region).Length)];
        ones = new int[graph.Regions];
        Array.Fill(ones, 1);
    }

    private WeightedGraph(int[] starts, ushort[] targets, int[] weights, int[] degrees) =>
        (this.starts, this.targets, this.weights, Degrees) = (starts, targets, weights, degrees);

    public int Nodes => Degrees.Length;

    /// <summary>The sum of the degrees of each node's regions. Edges within a node count here, and are not listed.</summary>
    public int[] Degrees { get; }

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<ushort> Targets(int node) => targets.AsSpan(starts[node], starts[node + 1] - starts[node]);

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<int> Weights(int node) =>
        (weights ?? ones).AsSpan(weights is null ? 0 : starts[node], starts[node + 1] - starts[node]);

    /// <summary>The graph in which each group, numbered from 0 with no gap, has become one node.</summary>
    public WeightedGraph Merge(ReadOnlySpan<int> groupOf, int groups, LinkTally tally)
    {
        // Each group's members, as a chain that ends in −1.
        var (firstMember, nextMember, degrees) = (new int[groups], new int[Nodes], new int[groups]);
        Array.Fill(firstMember, -1);
        for (int node = 0; node < Nodes; node++)
        {
            (nextMember[node], firstMember[groupOf[node]]) = (firstMember[groupOf[node]], node);
            degrees[groupOf[node]] += Degrees[node];
        }

        int most = (int)Math.Min(starts[Nodes], (long)groups * (groups - 1));
        var merged = new WeightedGraph(new int[groups + 1], new ushort[most], new int[most], degrees);
        for (int group = 0, next = 0; group < groups; merged.starts[++group] = next)
        {
            for (int member = firstMember[group]; member >= 0; member = nextMember[member])
            {
                tally.Add(this, member, groupOf);
            }

            foreach (int other in tally.Groups)
            {
                if (other != group)
                {
                    merged.targets[next] = (ushort)other;
                    merged.weights![next++] = tally[other];
                }
            }

            tally.Clear();
        }

        return merged;
    }
}
