using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A network's present edges, those of them that tie with another, and its mean standardised weight.</summary>
internal readonly record struct EdgeCensus(int Edges, int TiedEdges, double WeightedCost)
{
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
        return new EdgeCensus(edges, tied, weight / pairs);
    }
}
