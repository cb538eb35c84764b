using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The largest component's mean share of the regions, as they are removed in order of degree (Schneider et al. 2011). It puts
/// the regions back in the reverse order instead, since components are easier to join than to split. Each component is a bitset,
/// so a region's neighbours in it are passed over together.
/// </summary>
internal sealed class AttackTolerance() : Metric("attack-tolerance", "Attack tolerance")
{
    public static AttackTolerance Instance { get; } = new();

    internal override double LevelCost(int regions, int nulls) => (100.0 + regions) * regions;

    [MethodImpl(Jit.Hot)]
    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        int regions = graph.Regions;
        var components = new Components(graph);
        long largest = 0, total = 0;

        // The first region to be removed is never back, and the last removal leaves nothing.
        foreach (int region in LastRemovedFirst(graph).AsSpan(0, regions - 1))
        {
            largest = Math.Max(largest, components.PutBack(region));
            total += largest;
        }

        return total / ((double)regions * regions);
    }

    private static int[] LastRemovedFirst(BinaryGraph graph)
    {
        var order = new int[graph.Regions];
        var keys = new int[graph.Regions];
        for (int region = 0; region < order.Length; region++)
        {
            order[region] = region;
            keys[region] = (graph.Degree(region) * order.Length) - region;
        }

        Array.Sort(keys, order);
        return order;
    }

    private sealed class Components(BinaryGraph graph)
    {
        private readonly ulong[] present = new ulong[graph.Words];
        private readonly ulong[] members = new ulong[graph.Regions * graph.Words];
        private readonly int[] parents = new int[graph.Regions];
        private readonly int[] sizes = new int[graph.Regions];

        /// <summary>Makes a region the root of all that it touches, and returns that component's size.</summary>
        [MethodImpl(Jit.Hot)]
        public int PutBack(int region)
        {
            var own = MembersOf(region);
            own[region >> 6] = 1UL << region;
            present[region >> 6] |= 1UL << region;
            parents[region] = region;
            sizes[region] = 1;
            var row = graph.Row(region);
            for (int word = 0; word < row.Length; word++)
            {
                while ((row[word] & present[word] & ~own[word]) is not 0 and var unjoined)
                {
                    Join(region, RootOf((word << 6) + BitOperations.TrailingZeroCount(unjoined)));
                }
            }

            return sizes[region];
        }

        private Span<ulong> MembersOf(int root) => members.AsSpan(root * graph.Words, graph.Words);

        [MethodImpl(Jit.Inline)]
        private void Join(int root, int other)
        {
            parents[other] = root;
            sizes[root] += sizes[other];
            var joined = MembersOf(root);
            var joining = MembersOf(other);
            for (int word = 0; word < joined.Length; word++)
            {
                joined[word] |= joining[word];
            }
        }

        [MethodImpl(Jit.Inline)]
        private int RootOf(int region)
        {
            while (parents[region] != region)
            {
                parents[region] = parents[parents[region]];
                region = parents[region];
            }

            return region;
        }
    }
}
