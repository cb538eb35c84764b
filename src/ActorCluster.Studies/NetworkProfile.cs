using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>What can be said of a network without measuring its wiring.</summary>
/// <param name="Edges">The edges that are present.</param>
/// <param name="TiedEdges">The present edges that share their rank value with another.</param>
/// <param name="WeightedCost">The mean standardised weight over all pairs.</param>
public readonly record struct NetworkProfile(int Edges, int TiedEdges, double WeightedCost)
{
    /// <summary>The least cost at which it is in one piece. Null if it never is, or if an earlier release measured it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ConnectedCost { get; init; }

    public static NetworkProfile Of(ConnectivityMatrix matrix, Weighting weighting)
    {
        var census = EdgeCensus.Of(matrix, weighting);
        return new NetworkProfile(census.Edges, census.TiedEdges, census.WeightedCost)
        {
            ConnectedCost = (double?)census.ConnectedLevel / matrix.Values.Length,
        };
    }
}
