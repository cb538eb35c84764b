using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>Names and numbers as a reader of the report sees them.</summary>
internal static class Words
{
    public const string NoProof = "A test that finds nothing is not proof of no effect.";
    public const string CostAxis = "Cost (share of all pairs)";

    public static string Title(string outcome) => outcome switch
    {
        OutcomeKey.WeightedCost => "Weighted cost",
        OutcomeKey.Density => "Density",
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
        var (low, high) => $"costs {low:G29} to {(key.Reaches is { } reach ? Phrases.Number(reach) : $"{high:G29}")}",
    };

    public static string Name(OutcomeKey key) => Join(Title(key.Name), Costs(key));

    public static OutcomeKey Key(string metric, Domain domain, int pairs) =>
        new(metric, domain, domain.Levels.Last < domain.Costs.Levels(pairs).Last ? (double)domain.Levels.Last / pairs : null);

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The parts that are not empty, with commas.</summary>
    public static string Join(params string?[] parts) => string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));

    public static string Sentences(params string?[] parts) => string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>"a, b and c".</summary>
    public static string And(IEnumerable<string> items) => items.ToArray() switch
    {
        [.. var first, var last] when first.Length > 0 => $"{string.Join(", ", first)} and {last}",
        var few => string.Concat(few),
    };

    /// <summary>A value to the second significant digit of its error, or to five digits if it has none.</summary>
    public static string Rounded(double value, double error) =>
        error > Math.Abs(value) * 1e-10 && double.IsFinite(error) && 1 - (int)Math.Floor(Math.Log10(error)) is <= 9 and var places
            ? Phrases.Number(value, $"F{Math.Max(places, 0)}")
            : Phrases.Number(value, "G5");

    public static string Interval(double low, double high, double error) => $"{Rounded(low, error)} to {Rounded(high, error)}";

    /// <summary>"p = 0.03", or "p &lt; 1e-300".</summary>
    public static string Equation(string symbol, double probability) =>
        Phrases.Probability(probability) is ['<', .. var bound]
            ? $"{symbol} < {bound}"
            : $"{symbol} = {Phrases.Probability(probability)}";
}
