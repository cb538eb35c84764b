using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>The one name of each outcome, and the one spelling of its range, that a reader sees.</summary>
internal static class OutcomeNames
{
    public const string CostAxis = "Cost (share of all pairs)";

    public static string Title(string outcome, PrintedNames? names = null) => outcome switch
    {
        OutcomeKey.WeightedCost => "Strength (weighted cost)",
        OutcomeKey.Density => "Density",
        OutcomeKey.MeanEdge => "Mean edge",
        OutcomeKey.Noise => "Noise",
        OutcomeKey.Timepoints => "Scan length",
        OutcomeKey.Motion => "Motion",
        OutcomeKey.ConnectedCost => "Connected cost",
        OutcomeKey.TiedShare => "The share of tied edges",
        "weighted-efficiency" => "Weighted efficiency",
        _ => Metrics.Find(outcome)?.Title ?? names?.Column(outcome) ?? outcome,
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

    public static string Name(OutcomeKey key, PrintedNames? names = null) => Title(key.Name, names) + Range(key);

    public static string InSentence(OutcomeKey key, PrintedNames? names = null) =>
        (Title(key.Name) == key.Name ? Title(key.Name, names) : Lower(key.Name)) + Range(key);

    /// <summary>For the middle of a sentence, without its costs if all integrals have the same.</summary>
    public static string Short(OutcomeKey key, Findings result) =>
        result.Tests.Select(row => row.Outcome.Domain).OfType<Domain>().Distinct().Count() > 1
            ? InSentence(key, result.Names)
            : InSentence(key with { Domain = null }, result.Names);

    /// <summary>Its costs and its level of <c>--by</c>, for the second line of a panel.</summary>
    public static string Detail(OutcomeKey key) => Wording.Commas(Costs(key), key.By);

    /// <summary>A message that names outcomes as the tables do, with the reader's names in their place.</summary>
    public static string Reworded(string message, IEnumerable<OutcomeKey> outcomes) => outcomes
        .Where(key => key.Domain is not null || key.Name == OutcomeKey.WeightedCost)
        .OrderByDescending(key => key.ToString().Length)
        .Aggregate(message, (text, key) => text.StartsWith($"{key}", StringComparison.Ordinal)
            ? Name(key) + text[$"{key}".Length..]
            : text.Replace($"{key}", InSentence(key), StringComparison.Ordinal));

    private static string Range(OutcomeKey key) => Detail(key) is { Length: > 0 } detail ? $" ({detail})" : "";
}
