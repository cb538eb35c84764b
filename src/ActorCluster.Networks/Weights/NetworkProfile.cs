using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>What can be said of a network without measuring its wiring.</summary>
/// <param name="Edges">The edges that are present.</param>
/// <param name="TiedEdges">The present edges that share their rank value with another.</param>
/// <param name="WeightedCost">The mean standardised weight over all pairs.</param>
public readonly record struct NetworkProfile(int Edges, int TiedEdges, double WeightedCost)
{
    /// <summary>Profiles a matrix.</summary>
    [MethodImpl(Jit.Hot)]
    public static unsafe NetworkProfile Of(ConnectivityMatrix matrix, Weighting weighting)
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
        return new NetworkProfile(edges, tied, weight / pairs);
    }
}
