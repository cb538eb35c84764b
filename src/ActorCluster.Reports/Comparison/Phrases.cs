using System.Globalization;

namespace ActorCluster.Reports;

/// <summary>Numbers and lists as a comparison's sentences and tables show them.</summary>
internal static class Phrases
{
    private const int MostListed = 6;

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IReadOnlyCollection<string?> items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Count > MostListed ? $" and {items.Count - MostListed} more" : "");

    public static string Number(double value, string format = "G3") =>
        double.IsNaN(value) ? "-" : value.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string Probability(double p) =>
        p < 1e-300 ? "<1e-300" : Number(p, p < 0.001 ? "0.0e-0" : p < 0.1 ? "0.0000" : "0.00");

    public static string Costs(IReadOnlyCollection<decimal> costs) => $"{(costs.Count == 1 ? "cost" : "costs")} {Ranges(costs)}";

    /// <summary>Costs in hundredths, with neighbours joined: "0.01 to 0.04, 0.1".</summary>
    private static string Ranges(IEnumerable<decimal> costs) => string.Join(", ", costs.Order().Index()
        .GroupBy(cost => cost.Item - (cost.Index * 0.01m), cost => Number((double)cost.Item))
        .Select(run => run.Count() == 1 ? run.First() : $"{run.First()} to {run.Last()}"));
}
