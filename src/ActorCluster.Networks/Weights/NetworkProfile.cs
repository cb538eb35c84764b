namespace ActorCluster.Networks;

/// <summary>What can be said of a network without measuring its wiring.</summary>
/// <param name="Edges">The edges that are present.</param>
/// <param name="TiedEdges">The present edges that share their rank value with another.</param>
/// <param name="WeightedCost">The mean standardised weight over all pairs.</param>
public readonly record struct NetworkProfile(int Edges, int TiedEdges, double WeightedCost)
{
    /// <summary>Profiles a matrix.</summary>
    public static NetworkProfile Of(ConnectivityMatrix matrix, Weighting weighting)
    {
        var priorities = new double[matrix.Values.Length];
        int edges = 0;
        double weight = 0;
        foreach (double value in matrix.Values)
        {
            if (weighting.IsPresent(value))
            {
                priorities[edges++] = weighting.Priority(value);
                weight += weighting.Standardize(value);
            }
        }

        Array.Sort(priorities, 0, edges);
        int tied = 0;
        for (int i = 0; i < edges; i++)
        {
            bool shares = (i > 0 && priorities[i] == priorities[i - 1]) || (i + 1 < edges && priorities[i] == priorities[i + 1]);
            tied += shares ? 1 : 0;
        }

        return new NetworkProfile(edges, tied, weight / matrix.Values.Length);
    }
}
