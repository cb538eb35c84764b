namespace ActorCluster.Reports;

/// <summary>An edge analysis in words, the same on a terminal and in the report.</summary>
public static class EdgeText
{
    public static string Finding(EdgeRecord edges)
    {
        string tested = Wording.Count(edges.EdgesTested, "edge");
        return edges.Differential.FirstOrDefault(network => network.Name == edges.Term)?.Edges is > 0 and int found
            ? $"{found:N0} of {tested} differ{(found == 1 ? "s" : "")} with {edges.Term} at q < 0.05."
            : $"None of {tested} was found to differ with {edges.Term} at q < 0.05. {Wording.NoProof}";
    }
}
