namespace ActorCluster.Reports;

/// <summary>The commands that made a report's tables, in an order in which they can be run.</summary>
internal static class RepeatCommands
{
    public static IEnumerable<string> Of(ReportContent content)
    {
        string[] run = [.. content.Results?.Run.Command ?? []];
        bool isFromSums = content.Results?.Run.Model is { IsFromSums: true };
        string[][] commands =
            [run, content.Comparison is { } result && !isFromSums ? Compare(result, run) : [], [.. content.Edges?.Command ?? []]];
        var earlier = (content.Results?.Run.EarlierCommands ?? []).Select(words => words.ToArray());
        return earlier.Concat(commands).Where(words => words.Length > 0).Select(words => ShellWords.Join(["costint", .. words]));
    }

    private static string[] Compare(Findings result, string[] run)
    {
        string? folder = Array.IndexOf(run, "--out") is >= 0 and int at && at + 1 < run.Length ? run[at + 1] : null;
        if (!result.Command.IsEmpty)
        {
            // It may have been typed in another directory than the run was.
            var words = result.Command;
            bool IsInput(int place) => words[place] == result.Input && (place == 0 || !words[place - 1].StartsWith('-'));
            return [.. words.Select((word, place) => IsInput(place) ? folder ?? word : word)];
        }

        // The tests came with a run. If that was an earlier one, or release 1 did not say, their options stand in for it.
        bool isOwn = result.Details is not null && (run.Contains("--model") || run is ["demo", ..]);
        return isOwn ? [] : ["compare", folder ?? (result.Options.Outcome is null ? "." : "TABLE"), .. Words(result.Options)];
    }

    private static IEnumerable<string> Words(ModelOptions options) =>
        (Plan.Default with { Model = options }).Words(PlanOptions.OfCompare);
}
