using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>An undirected graph without loops, as one row of bits for each region. Not for sharing while it changes.</summary>
internal sealed class BinaryGraph
{
    private readonly ulong[] bits;

    /// <summary>A graph with no edges.</summary>
    public BinaryGraph(int regions)
    {
        Regions = regions;
        Words = (regions + 63) / 64;
        bits = new ulong[regions * Words];
    }

    public int Regions { get; }

    /// <summary>The length of a row. Region b is bit b % 64 of word b / 64, and bits past the last region are 0.</summary>
    public int Words { get; }

    public int Edges { get; private set; }

    /// <summary>All rows, one after another.</summary>
    public ReadOnlySpan<ulong> Bits => bits;

    /// <summary>The rows, for a change that keeps them symmetric and the number of edges as it is.</summary>
    public Span<ulong> WritableBits => bits;

    public static BinaryGraph AtLevel(RankedNetwork network, int level)
    {
        var graph = new BinaryGraph(network.Regions);
        graph.AddAll(network.Order[..level]);
        return graph;
    }

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<ulong> Row(int region) => bits.AsSpan(region * Words, Words);

    [MethodImpl(Jit.Inline)]
    public bool HasEdge(int a, int b) => ((bits[(a * Words) + (b >> 6)] >> b) & 1) != 0;

    public int Degree(int region)
    {
        int degree = 0;
        foreach (ulong word in Row(region))
        {
            degree += BitOperations.PopCount(word);
        }

        return degree;
    }

    /// <summary>Adds an edge that is absent.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(int a, int b)
    {
        Flip(a, b);
        Edges++;
    }

    /// <summary>Removes an edge that is present.</summary>
    [MethodImpl(Jit.Inline)]
    public void Remove(int a, int b)
    {
        Flip(a, b);
        Edges--;
    }

    /// <summary>Adds edges that are absent.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddAll(ReadOnlySpan<Edge> edges)
    {
        foreach (var edge in edges)
        {
            Flip(edge.A, edge.B);
        }

        Edges += edges.Length;
    }

    /// <summary>Becomes a copy of a graph with as many regions.</summary>
    public void CopyFrom(BinaryGraph other)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Regions, Regions);
        other.bits.CopyTo(bits, 0);
        Edges = other.Edges;
    }

    /// <summary>Swaps edges and gaps.</summary>
    public void Complement()
    {
        for (int region = 0; region < Regions; region++)
        {
            var row = bits.AsSpan(region * Words, Words);
            for (int word = 0; word < Words; word++)
            {
                int width = Math.Clamp(Regions - (word * 64), 0, 64);
                row[word] ^= width == 64 ? ulong.MaxValue : (1UL << width) - 1;
            }

            row[region >> 6] ^= 1UL << region;
        }

        Edges = ConnectivityMatrix.PairsOf(Regions) - Edges;
    }

    [MethodImpl(Jit.Inline)]
    private void Flip(int a, int b)
    {
        bits[(a * Words) + (b >> 6)] ^= 1UL << b;
        bits[(b * Words) + (a >> 6)] ^= 1UL << a;
    }
}
