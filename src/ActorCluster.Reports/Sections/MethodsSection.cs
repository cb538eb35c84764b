namespace ActorCluster.Reports;

/// <summary>What was done, and the commands that do it again.</summary>
internal static class MethodsSection
{
    private static readonly string[] ModelWords = ["--term", "--reference", "--site", "--permutations", "--where", "--na"];

    public static void Write(ReportPage page, ReportContent content, StudyView? study)
    {
        var (run, comparison, edges) = (content.Results?.Run, content.Comparison, content.Edges);
        page.Section("Methods");
        page.Paragraph(run is null ? null : MethodsText.Of(run, study), "methods");
        page.Paragraph(comparison is null ? null : MethodsText.Of(comparison), "methods");
        page.Paragraph(run?.Model is { } shared ? MethodsText.Of(shared) : null, "methods");
        page.Paragraph(edges is null ? null : MethodsText.Of(edges), "methods");
        page.Paragraph(content.IsOfOneColumn ? null : MethodsText.Citation);

        page.Part("To repeat it");
        string[] command = [.. run?.Command ?? []];
        bool wasCompared = comparison is not null && run?.Model is not { IsFromSums: true };
        string[][] commands = [command, wasCompared ? Compare(comparison!.Options, command) : [], [.. edges?.Command ?? []]];
        foreach (string[] words in commands.Where(words => words.Length > 0))
        {
            page.Command(ShellWords.Join(["costint", .. words]));
        }
    }

    // The folder may have been compared since the run. No command is needed if the run's own asks for the same.
    private static string[] Compare(ModelOptions options, string[] run)
    {
        static string[] Option(string name, string? value) => value is null ? [] : [name, value];
        string? folder = Array.IndexOf(run, "--out") is >= 0 and int at && at + 1 < run.Length ? run[at + 1] : null;
        string[] words =
        [
            "--model", options.Model,
            .. Option("--outcome", options.Outcome),
            .. Option("--term", options.Term),
            .. options.References.SelectMany(reference => Option("--reference", $"{reference.Key}={reference.Value}")),
            .. Option("--site", options.Site),
            .. options.Permutations > 0 ? new[] { "--permutations", $"{options.Permutations}" } : [],
            .. Option("--seed", options is { Permutations: > 0, Seed: not 1 } ? $"{options.Seed}" : null),
            .. options.Where.SelectMany(condition => Option("--where", condition)),
            .. Option("--na", options.Na.IsEmpty ? null : string.Join(',', options.Na)),
            .. Option("--participants", options.Participants),
            .. Option("--id-column", options.IdColumn),
        ];
        bool isSame = !words.Except(run).Any() && !run.Intersect(ModelWords).Except(words).Any();
        return isSame ? [] : ["compare", folder ?? (options.Outcome is null ? "DIR" : "TABLE"), .. words];
    }
}
