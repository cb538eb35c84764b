using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A network's present edges, those of them that tie with another, and its mean standardised weight.</summary>
internal readonly record struct EdgeCensus(int Edges, int TiedEdges, double WeightedCost)
{
    private const int SmallTie = 20;

    /// <summary>The first level that is in one piece. Null if none is.</summary>
    public int? ConnectedLevel { get; init; }

    /// <summary>Each run of over 20 edges that share one value, and are over a third of all those up to its end.</summary>
    public LevelRange[] LargeTies { get; init; } = [];

    [MethodImpl(Jit.Hot)]
    public static unsafe EdgeCensus Of(ConnectivityMatrix matrix, Weighting weighting)
    {
        double weight = 0;
        foreach (double value in matrix.Values)
        {
            weight += weighting.Standardize(value);
        }

        using var memory = new Workspace();
        int pairs = matrix.Values.Length;
        var order = new Span<Edge>(memory.Take<Edge>(pairs), pairs);
        var (edges, tied) = new EdgeSort(matrix, weighting).Sort(order, reverseTies: false);
        int? connected = SpanningTree.ConnectedLevel(order[..edges], matrix.Regions);
        return new EdgeCensus(edges, tied, weight / pairs)
        {
            ConnectedLevel = weighting.Connect && connected is not null ? matrix.Regions - 1 : connected,
            LargeTies = tied > SmallTie ? FindLargeTies(order[..edges], matrix, weighting) : [],
        };
    }

    /// <summary>Such a run is at least half as long as all that precedes it, so steps that grow cannot jump over it.</summary>
    private static LevelRange[] FindLargeTies(ReadOnlySpan<Edge> order, ConnectivityMatrix matrix, Weighting weighting)
    {
        double Priority(Edge edge) => weighting.Priority(matrix[edge.A, edge.B]);
        var ties = new List<LevelRange>();
        for (int probe = 0; probe < order.Length;)
        {
            double value = Priority(order[probe]);
            int start = probe, end = probe + 1;
            while (start > 0 && Priority(order[start - 1]) == value)
            {
                start--;
            }

            while (end < order.Length && Priority(order[end]) == value)
            {
                end++;
            }

            if (end - start > SmallTie && 3 * (end - start) > end)
            {
                ties.Add(new LevelRange(start + 1, end));
            }

            probe = end + (end / 2);
        }

        return [.. ties];
    }
}
