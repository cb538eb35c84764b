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
            content.Comparison is { } comparison ? TestMethods.Of(comparison) : "",
            run?.Model is { } shared ? TestMethods.Of(shared) : "",
            content.Edges is { } edges ? TestMethods.Of(edges) : "",
        ];
        page.Section("Methods");
        page.Paragraphs(paragraphs, "methods");
        page.Part("References");
        page.List(Citations.In(Wording.Sentences(paragraphs)));

        page.Part("To repeat it");
        foreach (string command in RepeatCommands.Of(content))
        {
            page.Command(command);
        }
    }
}
