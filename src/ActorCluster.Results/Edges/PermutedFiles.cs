namespace ActorCluster.Results;

/// <summary>What permutations add to an edge analysis: components.csv, and a signed network for each correction.</summary>
internal static class PermutedFiles
{
    public static ResultTable Components { get; } = ResultTable.Of("components", "component,sign,regions,edges,p_fwe");

    /// <summary>The names of the BrainNet files, in the order of <see cref="EdgePermutations.Networks"/>.</summary>
    public static string[] NamesOf(string term) => [$"fwe-{term}", $"components-{term}", $"tfnbs-{term}"];

    /// <summary>Stages them. Null without permutations.</summary>
    public static EdgePermutations? Add(FolderUpdate update, BrainNetFiles brainNet, EdgeFindings findings)
    {
        if (findings.Permuted is not { } permuted)
        {
            return null;
        }

        var table = update.AddTable(Components);
        foreach (var (number, sign, regions, edges, p) in permuted.Components)
        {
            table.Whole(number).Whole(sign).Whole(regions).Whole(edges).Number(p).EndRow();
        }

        var tValues = findings.Terms.Single(term => term.Name == findings.Term).TValues();
        EdgeNetwork Passing(string name, Func<PermutedEdge, double> p)
        {
            double[] kept = [.. tValues.Select((t, pair) => permuted[pair] is { } edge && p(edge) <= EdgeRecord.Rate ? t : 0)];
            string file = brainNet.AddEdges(name, kept);
            return new EdgeNetwork(findings.Term, findings.Networks, kept.Count(t => t != 0), file);
        }

        var names = NamesOf(findings.Term);
        var options = findings.Options;
        return new EdgePermutations(
            options.Permutations, options.Seed, permuted.Scheme, options.Threshold ?? ModelOptions.DefaultThreshold,
            permuted.Components,
            Passing(names[0], edge => edge.PFwe),
            Passing(names[1], edge => edge.Component is { } number ? permuted.Components[number - 1].PFwe : 1),
            Passing(names[2], edge => edge.PTfnbs));
    }
}
