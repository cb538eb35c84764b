using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>The short table that ends a run, with its warnings and failed networks.</summary>
internal static class RunSummaryTable
{
    private const int FailuresShown = 10;

    public static void Print(RunSummary summary, bool hasTable)
    {
        Terminal.Warnings(summary.Warnings);
        Terminal.Errors(summary.Failures.Take(FailuresShown).Select(failure => $"{failure.Name} failed: {failure.Reason}"));
        if (summary.Failures.Length > FailuresShown)
        {
            Terminal.Note($"{summary.Failures.Length - FailuresShown} more failed: see networks.csv.");
        }

        string excluded = summary.Excluded > 0 ? $", {summary.Excluded} excluded" : "";
        string failed = summary.Failures.IsEmpty ? "" : $", {summary.Failures.Length} failed";
        string networks = summary.Measured == 1 ? "network" : "networks";
        Terminal.Line($"{summary.Measured} {networks} of {summary.Regions} regions measured{excluded}{failed}.");
        if (hasTable && summary.Measured > 0)
        {
            Terminal.Line();
            Terminal.Table(["measure", "costs", "edges", "method", "mean", "sd", "typical se"], Rows(summary));
            Terminal.Line();
        }

        string verb = summary.WasUpToDate ? "Up to date:" : "Wrote";
        Terminal.Line($"{verb} {string.Join(", ", summary.Files)} in {summary.Folder}");
    }

    private static IEnumerable<IReadOnlyList<string>> Rows(RunSummary summary)
    {
        string unit = summary.WeightedCostUnit is null ? "" : $" (in {summary.WeightedCostUnit})";
        yield return Weighted("weighted-cost" + unit, summary.WeightedCost);
        if (summary.WeightedEfficiency is { } efficiency)
        {
            yield return Weighted("weighted-efficiency" + unit, efficiency);
        }

        int pairs = ConnectivityMatrix.PairsOf(summary.Regions);
        foreach (var (metric, domain, method, estimates, se) in summary.Integrals)
        {
            var levels = domain.Levels;
            yield return
            [
                metric,
                OutcomeKey.Of(metric, domain, pairs).Costs,
                levels.Count == 1 ? $"{levels.First}" : $"{levels.First}-{levels.Last}",
                OptionNames.Of(method),
                Wording.Number(estimates.Mean, "G6"),
                Wording.Number(estimates.Sd, "G3"),
                Wording.Number(se, "G2"),
            ];
        }
    }

    private static string[] Weighted(string name, Spread spread) =>
        [name, "", "", "", Wording.Number(spread.Mean, "G6"), Wording.Number(spread.Sd, "G3"), ""];
}
