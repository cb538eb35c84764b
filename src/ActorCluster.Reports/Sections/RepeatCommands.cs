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
        return commands.Where(words => words.Length > 0).Select(words => ShellWords.Join(["costint", .. words]));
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

    private static string[] Words(ModelOptions options)
    {
        static string[] Option(string name, string? value) => value is null ? [] : [name, value];
        return
        [
            "--model", options.Model,
            .. Option("--outcome", options.Outcome),
            .. Option("--term", options.Term),
            .. options.References.SelectMany(reference => Option("--reference", $"{reference.Key}={reference.Value}")),
            .. Option("--site", options.Site),
            .. Option("--permutations", options.Permutations > 0 ? $"{options.Permutations}" : null),
            .. Option("--seed", options is { Permutations: > 0, Seed: not 1 } ? $"{options.Seed}" : null),
            .. options.Where.SelectMany(condition => Option("--where", condition)),
            .. Option("--na", options.Na.IsEmpty ? null : string.Join(',', options.Na)),
            .. Option("--participants", options.Participants),
            .. Option("--id-column", options.IdColumn),
            .. options.ByOrder ? ["--by-order"] : Array.Empty<string>(),
        ];
    }
}
