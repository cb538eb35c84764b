using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>
/// How much an outcome changes with the term of interest: between the two levels furthest apart, or along a slope.
/// </summary>
/// <param name="Outcome">What changes.</param>
/// <param name="From">The lower level in sort order. Null for a slope.</param>
/// <param name="To">The other level, or a slope's own level, which is empty but in an interaction.</param>
/// <param name="Change">From the one to the other.</param>
internal sealed record EffectSize(OutcomeKey Outcome, string? From, string To, Estimate Change)
{
    public string Value => Wording.Rounded(Change.Value, Change.Se);

    public string Interval => Wording.Interval(Change.Value - Change.Margin, Change.Value + Change.Margin, Change.Se);

    public static List<EffectSize> Read(string folder, ComparisonResult result)
    {
        bool isSlope = result.Means.IsEmpty;
        string path = Path.Combine(folder, isSlope ? "coefficients.csv" : "contrasts.csv");
        List<OutcomeKey> outcomes = [.. result.Tests.Select(test => test.Outcome).Distinct()];
        if (outcomes.Count == 0 || !File.Exists(path))
        {
            return [];
        }

        string[] columns = $"outcome,cost_min,cost_max,term,{(isSlope ? "level" : "level_a,level_b")},estimate,se,df".Split(',');
        EffectSize? Parse(CsvTableReader row)
        {
            CostDomain? costs = row[1].IsEmpty ? null : new(row.Cost(1), row.Cost(2));
            var outcome = outcomes.Find(key => key.Name == row.Word(0) && key.Domain?.Costs == costs);
            int at = columns.Length - 3;
            var change = new Estimate(row.Number(at), row.Number(at + 1), row.Number(at + 2));
            return outcome is null || row.Word(3) != result.Term ? null
                : new EffectSize(outcome, isSlope ? null : row.Word(4), row.Word(at - 1), change);
        }

        using var table = new CsvTableReader(path);
        var effects = table.Rows(columns, Parse).OfType<EffectSize>();
        return isSlope ? [.. effects]
            : [.. effects.GroupBy(effect => effect.Outcome).Select(pairs => pairs.MaxBy(pair => Math.Abs(pair.Change.Value))!)];
    }
}
