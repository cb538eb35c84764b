using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>How much an outcome changes with the term of interest: between the two levels furthest apart, or along a slope.</summary>
/// <param name="Outcome">What changes.</param>
/// <param name="From">The lower level in sort order. Null for a slope.</param>
/// <param name="To">The other level, or a slope's own level, which is empty but in an interaction.</param>
/// <param name="Change">From the one to the other.</param>
internal sealed record EffectSize(OutcomeKey Outcome, string? From, string To, Estimate Change)
{
    public string Value => Words.Rounded(Change.Value, Change.Se);

    public string Interval => Words.Interval(Change.Value - Change.Margin, Change.Value + Change.Margin, Change.Se);

    public static List<EffectSize> Read(string folder, ComparisonResult result)
    {
        bool isSlope = result.Means.IsEmpty;
        string path = Path.Combine(folder, isSlope ? "coefficients.csv" : "contrasts.csv");
        List<OutcomeKey> outcomes = [.. result.Tests.Select(test => test.Outcome).Distinct()];
        if (outcomes.Count == 0 || !File.Exists(path))
        {
            return [];
        }

        string[] columns = ["outcome", "cost_min", "cost_max", "term", .. isSlope ? ["level"] : (string[])["level_a", "level_b"], "estimate", "se", "df"];
        using var table = new CsvTableReader(path);
        var effects = table.Rows(columns, row =>
        {
            Networks.CostDomain? costs = row[1].IsEmpty ? null : new(row.Cost(1), row.Cost(2));
            int value = columns.Length - 3;
            return row.Word(3) == result.Term && outcomes.Find(key => key.Name == row.Word(0) && key.Domain?.Costs == costs) is { } outcome
                ? new EffectSize(outcome, isSlope ? null : row.Word(4), row.Word(value - 1), new(row.Number(value), row.Number(value + 1), row.Number(value + 2)))
                : null;
        }).OfType<EffectSize>();
        return isSlope ? [.. effects]
            : [.. effects.GroupBy(effect => effect.Outcome).Select(pairs => pairs.Aggregate((a, b) => Math.Abs(b.Change.Value) > Math.Abs(a.Change.Value) ? b : a))];
    }
}
