using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>Outcomes as a reader of the report sees them.</summary>
internal static class OutcomeNames
{
    public const string CostAxis = "Cost (share of all pairs)";

    public static string Title(string outcome) => outcome switch
    {
        OutcomeKey.WeightedCost => "Weighted cost",
        OutcomeKey.Density => "Density",
        "mean-edge" => "Mean edge",
        _ => Metrics.Find(outcome)?.Title ?? outcome,
    };

    /// <summary>For the middle of a sentence. A user's column keeps its case.</summary>
    public static string Lower(string outcome) =>
        Title(outcome) is var title && title != outcome ? title.ToLowerInvariant() : outcome;

    /// <summary>The costs that were really used. Empty for an outcome that is no integral.</summary>
    public static string Costs(OutcomeKey key) => key.Domain?.Costs switch
    {
        null => "",
        var (low, high) when low == high => $"cost {low:G29}",
        var (low, high) => $"costs {low:G29} to {(key.Reaches is { } reach ? Wording.Number(reach) : $"{high:G29}")}",
    };

    public static string Name(OutcomeKey key) => Wording.Commas(Title(key.Name), Costs(key));
}
