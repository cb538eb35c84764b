using System.Numerics;

namespace ActorCluster.Networks;

/// <summary>What one region reaches.</summary>
/// <param name="Regions">The others that it has a path to.</param>
/// <param name="Distance">The sum of the distances to them.</param>
/// <param name="Closeness">The sum of 1/d.</param>
internal readonly record struct Reach(int Regions, long Distance, double Closeness);

internal sealed class BreadthFirst(BinaryGraph graph)
{
    public Reach From(int source, ReadOnlySpan<ulong> within = default)
    {
        Span<ulong> seen = stackalloc ulong[graph.Words], frontier = stackalloc ulong[graph.Words], next = stackalloc ulong[graph.Words];
        seen[source >> 6] = frontier[source >> 6] = 1UL << source;
        var reach = default(Reach);
        for (int distance = 1; ; distance++)
        {
            foreach (int region in new SetBits(frontier))
            {
                for (int word = 0; word < next.Length; word++)
                {
                    next[word] |= graph.Row(region)[word];
                }
            }

            int found = 0;
            for (int word = 0; word < next.Length; word++)
            {
                frontier[word] = next[word] & ~seen[word] & (within.IsEmpty ? ulong.MaxValue : within[word]);
                seen[word] |= frontier[word];
                found += BitOperations.PopCount(frontier[word]);
            }

            if (found == 0)
            {
                return reach;
            }

            reach = new Reach(reach.Regions + found, reach.Distance + ((long)found * distance), reach.Closeness + ((double)found / distance));
        }
    }
}
