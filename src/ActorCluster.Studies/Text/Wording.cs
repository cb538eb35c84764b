using System.Globalization;

namespace ActorCluster.Studies;

/// <summary>Counts, lists and numbers as every message, table and report words them.</summary>
public static class Wording
{
    public const string NoProof = "A test that finds nothing is not proof of no effect.";

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Range(int[] values) =>
        values.Min() == values.Max() ? $"{values[0]}" : $"{values.Min()} to {values.Max()}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string?> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most).Select(Short)) + (all.Count > most ? $" and {all.Count - most:N0} more" : "");
    }

    /// <summary>"a, b and c".</summary>
    public static string And(IEnumerable<string> items) => items.ToArray() switch
    {
        [.. var first, var last] when first.Length > 0 => $"{string.Join(", ", first)} and {last}",
        var few => string.Concat(few),
    };

    /// <summary>The parts that are not empty, with commas.</summary>
    public static string Commas(params string?[] parts) => string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));

    public static string Sentences(params string?[] parts) => string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>The parts of a name, without those that are empty.</summary>
    public static string Join(string first, string second) =>
        first.Length == 0 || second.Length == 0 ? first + second : $"{first}_{second}";

    public static string Quote(string text) => $"'{(text.Length > 40 ? text[..40] + "…" : text)}'";

    public static string Number(double value, string format = "G3") =>
        double.IsNaN(value) ? "-" : value.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A value to the second significant digit of its error, or to five digits if it has none.</summary>
    public static string Rounded(double value, double error) =>
        error > Math.Abs(value) * 1e-10 && double.IsFinite(error) && 1 - (int)Math.Floor(Math.Log10(error)) is <= 9 and var places
            ? Number(value, $"F{Math.Max(places, 0)}")
            : Number(value, "G5");

    public static string Interval(double low, double high, double error) => $"{Rounded(low, error)} to {Rounded(high, error)}";

    public static string Probability(double p) =>
        p < 1e-300 ? "<1e-300" : Number(p, p < 0.001 ? "0.0e-0" : p < 0.1 ? "0.0000" : "0.00");

    /// <summary>"p = 0.03", or "p &lt; 1e-300".</summary>
    public static string Equation(string symbol, double probability) =>
        Probability(probability) is ['<', .. var bound] ? $"{symbol} < {bound}" : $"{symbol} = {Probability(probability)}";

    /// <summary>Costs in hundredths, with neighbours joined: "costs 0.01 to 0.04, 0.1".</summary>
    public static string Costs(IReadOnlyCollection<decimal> costs)
    {
        var runs = costs.Order().Index().GroupBy(cost => cost.Item - (cost.Index * 0.01m), cost => Number((double)cost.Item))
            .Select(run => run.Count() == 1 ? run.First() : $"{run.First()} to {run.Last()}");
        return $"{(costs.Count == 1 ? "cost" : "costs")} {string.Join(", ", runs)}";
    }

    public static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{Math.Ceiling(seconds):0} s",
        < 90 * 60 => $"{seconds / 60:0} min",
        < 48 * 3600 => $"{seconds / 3600:0.#} h",
        _ => $"{seconds / 86400:0.#} days",
    };

    private static string? Short(string? text) => text?.Length > 200 ? text[..200] + "…" : text;
}
