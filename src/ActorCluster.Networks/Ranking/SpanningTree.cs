using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>The maximum spanning tree by Kruskal's method: in rank order, each edge that joins two pieces.</summary>
internal static class SpanningTree
{
    /// <summary>The first level that is in one piece. Null if none is.</summary>
    public static int? ConnectedLevel(ReadOnlySpan<Edge> order, int regions) =>
        Ranks(order, regions) is var tree && tree.Count == regions - 1 ? tree[^1] + 1 : null;

    /// <summary>Moves the tree's edges to the start. They, and the others, keep their own order.</summary>
    public static void MoveFirst(Span<Edge> order, int regions)
    {
        var ranks = Ranks(order, regions);
        var tree = new Edge[ranks.Count];
        for (int edge = tree.Length - 1; edge >= 0; edge--)
        {
            tree[edge] = order[ranks[edge]];
            int start = edge == 0 ? 0 : ranks[edge - 1] + 1;
            order[start..ranks[edge]].CopyTo(order[(start + tree.Length - edge)..]);
        }

        tree.CopyTo(order);
    }

    [MethodImpl(Jit.Hot)]
    private static List<int> Ranks(ReadOnlySpan<Edge> order, int regions)
    {
        int[] piece = [.. Enumerable.Range(0, regions)];
        var ranks = new List<int>(regions);
        for (int rank = 0; rank < order.Length && ranks.Count < regions - 1; rank++)
        {
            int one = piece[order[rank].A], other = piece[order[rank].B];
            if (one != other)
            {
                piece.AsSpan().Replace(one, other);
                ranks.Add(rank);
            }
        }

        return ranks;
    }
}
