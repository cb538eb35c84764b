using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>What <c>check</c> prints: a row for each network, then the study that they make.</summary>
internal static class StudyListing
{
    public static void PrintNetworks(Study study)
    {
        string[] columns = ["network", "status", "edges", "tied", "weighted cost", "read as"];
        bool joined = study.Networks.Any(network => network.Participant is not null);
        Terminal.Table(joined ? [.. columns, "participant"] : columns,
            study.Networks.Select(network => joined ? [.. Row(network), network.Participant ?? "none"] : Row(network)));
        Terminal.Line();
    }

    public static void PrintTotals(Study study)
    {
        int pairs = ConnectivityMatrix.PairsOf(study.Regions.Length);
        Terminal.Line();
        Terminal.Line(
            $"Networks:   {study.Networks.Count(network => network.Exclusion is null):N0} of {study.Networks.Length:N0}");
        Terminal.Line($"Regions:    {study.Regions.Length:N0} of {study.FileRegions.Length:N0}");
        Terminal.Line($"Weights:    {OptionNames.Of(study.Weighting.Kind)}");
        foreach (var (costs, (first, last)) in study.Domains)
        {
            Terminal.Line($"Costs:      {costs} is {first:N0} to {last:N0} edges of {pairs:N0}");
        }

        Terminal.Line($"Covariates: {(study.CovariateNames.IsEmpty ? "none" : string.Join(", ", study.CovariateNames))}");
    }

    private static string[] Row(StudyNetwork network) =>
    [
        network.Name, network.Exclusion is null ? "ok" : "excluded", $"{network.Profile?.Edges}",
        $"{network.Profile?.TiedEdges}",
        $"{network.Profile?.WeightedCost:G4}", network.Reading ?? "unreadable",
    ];
}
