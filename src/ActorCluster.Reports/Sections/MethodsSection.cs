namespace ActorCluster.Reports;

/// <summary>What was done, the works that it cites, and the commands that do it again.</summary>
internal static class MethodsSection
{
    public static void Write(ReportPage page, ReportContent content, StudyView? study)
    {
        var run = content.Results?.Run;
        string[] paragraphs =
        [
            run is null ? "" : MethodsText.Of(run, study),
            .. content.Comparison is { } comparison ? TestMethods.Of(comparison) : [],
            run?.Model is { } shared ? TestMethods.Of(shared) : "",
            content.Edges is { } edges ? TestMethods.Of(edges) : "",
            run?.Input is null ? "" : Settings(run, content.Comparison?.Options),
        ];
        Write(page, paragraphs, RepeatCommands.Of(content));
    }

    /// <param name="paragraphs">The works of <see cref="Citations"/> that they name are listed below them.</param>
    /// <param name="commands">Whole lines for a shell.</param>
    public static void Write(ReportPage page, IReadOnlyList<string> paragraphs, IEnumerable<string> commands)
    {
        page.Section("Methods");
        page.Paragraphs(paragraphs, "methods");
        page.Part("References");
        page.List(Citations.In(string.Join(' ', paragraphs)), "references");

        page.Section("To repeat it");
        foreach (string command in commands)
        {
            page.Command(command);
        }

        page.Paragraph(!page.HasFigures ? null
            : "For a journal, run costint report on this folder. It saves each figure as PDF and as 300 dpi PNG, with its "
                + "caption and its numbers, in figures/. Later commands keep those files up to date.");
    }

    // From the table of options, so that no choice can be missed, even one that no sentence tells of.
    private static string Settings(RunInfo run, ModelOptions? model)
    {
        var words = Plan.Of(run, run.Input, run.Analysis, model).Words(PlanOptions.OfRun.Lacking(OptionTraits.Local));
        return $"The settings were {ShellWords.Join(words)}, and otherwise the defaults.";
    }
}
