namespace ActorCluster.Reports;

/// <summary>An edge analysis in words, the same on a terminal and in the report.</summary>
public static class EdgeText
{
    public static Finding Of(EdgeRecord edges)
    {
        string familyWise = edges.Permuted is { } permuted ? Wording.Sentences([.. FamilyWise(permuted)]) : "";
        bool isFound = edges.Differential.Any(network => network.Edges > 0 && TestGrids.Holds(network.Name, edges.Term));
        string?[] lines =
        [
            Interactions(edges), ByRate(edges), BySign(edges), familyWise, BySystem(edges),
            isFound ? "Edges are not tested at equal noise, so shorter or noisier scans could give the same result." : null,
        ];
        return new Finding([.. lines.OfType<string>().Where(line => line.Length > 0)]);
    }

    /// <summary>What the sign of an edge's estimate means. Null if the term has several degrees of freedom.</summary>
    public static string? Meaning(EdgeRecord edges) => LevelsOf(edges) is [var one, var other]
        ? $"{one} minus {other}"
        : edges.EffectMeaning is { } meaning ? ComparisonText.Reworded(meaning) : null;

    internal static string SignOf(ComponentRow component) =>
        component.Sign switch { > 0 => "positive", < 0 => "negative", _ => "" };

    internal static string EdgesOf(ComponentRow component) => Wording.Count(component.Edges, $"{SignOf(component)} edge".Trim());

    private static string[] LevelsOf(EdgeRecord edges) =>
        Array.ConvertAll(edges.EffectMeaning?.Split(" less ") ?? [], level => edges.Names.Level(edges.Term, level));

    private static string? Interactions(EdgeRecord edges)
    {
        var found = edges.Differential
            .Where(network => network.Edges > 0 && network.Name != edges.Term && TestGrids.Holds(network.Name, edges.Term))
            .Select(network => $"{edges.Names.Term(network.Name)} in {Wording.Count(network.Edges, "edge")}").ToList();
        return found.Count == 0 ? null
            : $"The effect of {edges.Names.Term(edges.Term)} depends on another term: {Wording.And(found)}, at q < 0.05. "
                + "What follows is its average.";
    }

    private static string? BySign(EdgeRecord edges)
    {
        int found = edges.Differential.FirstOrDefault(network => network.Name == edges.Term)?.Edges ?? 0;
        if (edges.Negative is not { } negative || found == 0)
        {
            return Meaning(edges) is { } sign && edges.Permuted is not null ? $"Signs are those of {sign}." : null;
        }

        return edges.Term.Contains(':') || LevelsOf(edges) is not [var one, var other]
            ? $"In {found - negative:N0} of them {Meaning(edges)} is positive, and in {negative:N0} negative."
            : $"Of those, {found - negative:N0} are higher in {one} than in {other} (positive), "
                + $"and {negative:N0} lower (negative).";
    }

    private static string? BySystem(EdgeRecord edges)
    {
        var tested = edges.SystemTests.Where(row => !double.IsNaN(row.Q)).ToList();
        var found = tested.Where(row => row.Q < EdgeRecord.Rate).OrderBy(row => row.P).Select(ComparisonText.PartName).ToList();
        return tested.Count == 0 ? null
            : $"The mean edge differs in {found.Count} of {tested.Count} pairs of systems at q < 0.05"
                + $"{(found.Count > 0 ? $": {Wording.List(found, 3)}" : "")}.";
    }

    private static IEnumerable<string> FamilyWise(EdgePermutations permuted)
    {
        var passing = permuted.Components.Where(component => component.PFwe <= EdgeRecord.Rate).Select(Describe).ToList();
        yield return $"At a family-wise error of 5%, {permuted.ByMaxStatistic.Edges:N0} pass alone and "
            + $"{permuted.ByScore.Edges:N0} by TFNBS.";
        yield return passing.Count == 0
            ? $"No component of edges above {permuted.Threshold} was found to differ."
            : $"{Wording.Count(passing.Count, "component")} of edges above {permuted.Threshold} "
                + $"differ{(passing.Count == 1 ? "s" : "")} as a whole: {Wording.List(passing, 3)}.";
    }

    private static string Describe(ComponentRow component)
    {
        return $"{EdgesOf(component)} among {component.Regions:N0} regions "
            + $"({Wording.Equation("p", component.PFwe)})";
    }

    private static string ByRate(EdgeRecord edges)
    {
        string tested = Wording.Count(edges.EdgesTested, "edge");
        return edges.Differential.FirstOrDefault(network => network.Name == edges.Term)?.Edges is > 0 and int found
            ? $"{found:N0} of {tested} differ{(found == 1 ? "s" : "")} with {edges.Names.Term(edges.Term)} at q < 0.05."
            : $"None of {tested} was found to differ with {edges.Names.Term(edges.Term)} at q < 0.05. {Wording.NoProof}";
    }
}
