using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// For each region of a growing graph, the total degree of its neighbours. A new edge adds 1 for every neighbour of either end.
/// Those are two rows of bytes, so they are added as vectors, and carried into the totals before a byte can overflow.
/// </summary>
internal sealed unsafe class NeighbourDegrees
{
    private const int EdgesBetweenCarries = byte.MaxValue / 2;

    private readonly int[] totals;
    private readonly nint vectors;
    private readonly byte* adjacent;
    private readonly byte* recent;
    private int edges;

    public NeighbourDegrees(BinaryGraph graph, int[] degrees, Workspace memory)
    {
        totals = new int[graph.Regions];
        vectors = (graph.Regions + Vector<byte>.Count - 1) / Vector<byte>.Count;
        recent = memory.Zeroed<byte>(vectors * Vector<byte>.Count);
        adjacent = memory.Zeroed<byte>((long)graph.Regions * vectors * Vector<byte>.Count);
        for (int region = 0; region < graph.Regions; region++)
        {
            foreach (int neighbour in new SetBits(graph.Row(region)))
            {
                Row(region)[neighbour] = 1;
                totals[region] += degrees[neighbour];
            }
        }
    }

    public long this[int region] => (long)totals[region] + recent[region];

    /// <summary>Adds an edge, given its ends' new degrees.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddEdge(int a, int degreeA, int b, int degreeB)
    {
        Vector<byte>* sums = (Vector<byte>*)recent, rowA = (Vector<byte>*)Row(a), rowB = (Vector<byte>*)Row(b);
        for (nint i = 0, end = vectors; i < end; i++)
        {
            sums[i] += rowA[i] + rowB[i];
        }

        ((byte*)rowA)[b] = ((byte*)rowB)[a] = 1;
        totals[a] += degreeB;
        totals[b] += degreeA;
        if (++edges % EdgesBetweenCarries == 0)
        {
            Carry();
        }
    }

    [MethodImpl(Jit.Inline)]
    private byte* Row(int region) => adjacent + (region * vectors * Vector<byte>.Count);

    [MethodImpl(Jit.Hot)]
    private void Carry()
    {
        for (int region = 0; region < totals.Length; region++)
        {
            totals[region] += recent[region];
            recent[region] = 0;
        }
    }
}
