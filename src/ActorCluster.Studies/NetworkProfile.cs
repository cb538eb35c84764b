using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>What can be said of a network without measuring its wiring.</summary>
/// <param name="Edges">The edges that are present.</param>
/// <param name="TiedEdges">The present edges that share their rank value with another.</param>
/// <param name="WeightedCost">The mean standardised weight over all pairs.</param>
public readonly record struct NetworkProfile(int Edges, int TiedEdges, double WeightedCost)
{
    public static NetworkProfile Of(ConnectivityMatrix matrix, Weighting weighting)
    {
        var census = EdgeCensus.Of(matrix, weighting);
        return new NetworkProfile(census.Edges, census.TiedEdges, census.WeightedCost);
    }
}
