namespace ActorCluster.Reports;

/// <summary>An edge analysis in words, the same on a terminal and in the report.</summary>
public static class EdgeText
{
    public static string Finding(EdgeRecord edges) =>
        Wording.Sentences([ByRate(edges), .. edges.Permuted is { } permuted ? FamilyWise(permuted) : [], BySystem(edges)]);

    private static string? BySystem(EdgeRecord edges)
    {
        var tested = edges.SystemTests.Where(row => !double.IsNaN(row.Q)).ToList();
        var found = tested.Where(row => row.Q < EdgeRecord.Rate).OrderBy(row => row.P).Select(ComparisonText.PartName).ToList();
        return tested.Count == 0 ? null
            : $"The mean edge differs in {found.Count} of {tested.Count} pairs of systems at q < 0.05"
                + $"{(found.Count > 0 ? $": {Wording.List(found)}" : "")}.";
    }

    private static IEnumerable<string> FamilyWise(EdgePermutations permuted)
    {
        var passing = permuted.Components.Where(component => component.PFwe <= EdgeRecord.Rate).Select(Describe).ToList();
        yield return $"At a family-wise error of 5%, {permuted.ByHeight.Edges:N0} pass alone and "
            + $"{permuted.ByScore.Edges:N0} by TFNBS.";
        yield return passing.Count == 0
            ? $"No component of edges above {permuted.Threshold} was found to differ."
            : $"{Wording.Count(passing.Count, "component")} of edges above {permuted.Threshold} "
                + $"differ{(passing.Count == 1 ? "s" : "")} as a whole: {Wording.List(passing)}.";
    }

    private static string Describe(ComponentRow component)
    {
        string kind = component.Sign switch { > 0 => "positive edge", < 0 => "negative edge", _ => "edge" };
        return $"{Wording.Count(component.Edges, kind)} among {component.Regions:N0} regions "
            + $"({Wording.Equation("p", component.PFwe)})";
    }

    private static string ByRate(EdgeRecord edges)
    {
        string tested = Wording.Count(edges.EdgesTested, "edge");
        return edges.Differential.FirstOrDefault(network => network.Name == edges.Term)?.Edges is > 0 and int found
            ? $"{found:N0} of {tested} differ{(found == 1 ? "s" : "")} with {edges.Term} at q < 0.05."
            : $"None of {tested} was found to differ with {edges.Term} at q < 0.05. {Wording.NoProof}";
    }
}
