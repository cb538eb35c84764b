using ActorCluster.Reports;

namespace ActorCluster.Cli;

/// <summary>What <c>edges</c> prints: how many edges each network keeps.</summary>
internal static class EdgeSummary
{
    public static void Print(EdgeFindings findings, EdgeRecord record, string folder)
    {
        ComparisonSummary.Remarks(
            RemarkText.Notes([], findings.Remarks),
            RemarkText.Warnings(findings.Warnings.Except(findings.Study.Warnings), findings.Remarks));
        Terminal.Line(
            $"Fitted {record.Model} to the {record.Scale} of {record.EdgesTested:N0} edges in {record.Networks:N0} networks.");
        Terminal.Line(Wording.Sentences(
            $"The term of interest is {record.Term}.",
            EdgeText.Meaning(record) is { } meaning ? $"Its estimate is {meaning}." : null));
        if (record.Permuted is { } permuted)
        {
            Terminal.Line($"{Wording.Count(permuted.Permutations, "permutation")}, {permuted.Scheme} (seed {permuted.Seed}).");
        }

        Terminal.Line();
        Terminal.Table(
            ["kind", "term or level", "networks", $"edges with q < {EdgeRecord.Rate}"],
            [.. Rows("differential", record.Differential), .. Rows("mean", record.Mean)]);
        Terminal.Line();
        Terminal.Finding(EdgeText.Of(record).ToString());
        string components = record.Permuted is null ? "" : "components.csv, ";
        string systems = record.SystemTests.IsEmpty ? "" : "edge_system_tests.csv, ";
        Terminal.Line($"\nWrote edges.csv, {components}{systems}mean_edges.csv and brainnet/ in {folder}.");
    }

    private static IEnumerable<string[]> Rows(string kind, IEnumerable<EdgeNetwork> networks) =>
        networks.Select(network => new[] { kind, network.Name, $"{network.Networks:N0}", $"{network.Edges:N0}" });
}
