using System.CommandLine;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

/// <summary>Prints what a workflow tells while it runs.</summary>
internal static class EventPrinter
{
    /// <summary>The context of a command's workflow, with this as its listener.</summary>
    public static WorkflowContext Context(ParseResult parsed, CancellationToken cancellation, Option<int?>? threads = null) =>
        new(Print, cancellation)
        {
            Threads = (threads is null ? null : parsed.GetValue(threads)) ?? Environment.ProcessorCount,
            Command = [.. WordsOf(parsed)],
            Labels = parsed.GetValue(CommonOptions.Labels) is { } labels ? ReportWorkflow.ReadLabels(labels) : null,
        };

    public static void Print(WorkflowEvent happened)
    {
        switch (happened)
        {
            case StageProgress progress:
                ProgressDisplay.Show(progress);
                break;
            case Note note:
                Terminal.Note(note.Message);
                break;
            case Warning warning:
                Terminal.Warnings([warning.Message]);
                break;
            case StudyScreened screened:
                StudySummary.Print(screened.Study);
                break;
            case TablesWritten written:
                RunSummaryTable.Print(written.Summary);
                break;
            case ModelTested tested:
                ComparisonSummary.Print(tested.Result, tested.Folder);
                break;
            case EdgesTested tested:
                EdgeSummary.Print(tested.Findings, tested.Record, tested.Folder);
                break;
            case SitesPooled pooled:
                ComparisonSummary.Print(SiteText.Counts(pooled.Sites));
                break;
            case FoldersMerged merged:
                Print(merged.Result);
                break;
        }
    }

    // How progress is shown is no part of what was done, and the records and the report leave it out.
    private static IEnumerable<string> WordsOf(ParseResult parsed)
    {
        var words = parsed.Tokens.ToList();
        if (parsed.GetResult(CommonOptions.Progress) is { IdentifierToken: { } name })
        {
            words.RemoveRange(words.IndexOf(name), 2);
        }

        return words.Select(token => token.Value);
    }

    private static void Print(MergeResult merged)
    {
        Terminal.Warnings(merged.Warnings);
        if (merged.Joined is { } joined)
        {
            RunSummaryTable.Print(joined);
            return;
        }

        Terminal.Line($"Wrote sites.csv and pooled.csv in {merged.Results.Path}");
        ComparisonSummary.Print(TestGrids.Pooled(merged.Pooled));
    }
}
