using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A graph as each region's neighbours in ascending order, for the methods that walk edges one at a time.</summary>
internal sealed class NeighbourLists
{
    [MethodImpl(Jit.Hot)]
    public NeighbourLists(BinaryGraph graph)
    {
        Starts = new int[graph.Regions + 1];
        Targets = GC.AllocateUninitializedArray<ushort>(2 * graph.Edges);
        for (int region = 0, next = 0; region < graph.Regions; Starts[++region] = next)
        {
            foreach (int neighbour in new SetBits(graph.Row(region)))
            {
                Targets[next++] = (ushort)neighbour;
            }
        }
    }

    /// <summary>Where each region's neighbours start in <see cref="Targets"/>, and then where the last one's end.</summary>
    public int[] Starts { get; }

    public ushort[] Targets { get; }

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<ushort> Of(int region) => Targets.AsSpan(Starts[region], Starts[region + 1] - Starts[region]);
}
