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
            Command = [.. CommandWords.ToRepeat(parsed)],
            Labels = parsed.GetResult("--labels") is { Tokens: [var labels] } ? ReportWorkflow.ReadLabels(labels.Value) : null,
        };

    public static void Print(WorkflowEvent happened)
    {
        switch (happened)
        {
            case StageProgress progress:
                TerminalState.Current.Progress.Show(progress);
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
                RunSummaryTable.Print(written.Summary, hasTable: !written.AreTestsNext);
                break;
            case ModelTested tested:
                ComparisonSummary.Print(tested.Result, tested.Folder);
                break;
            case EdgesTested tested:
                EdgeSummary.Print(tested.Findings, tested.Record, tested.Folder);
                break;
            case SitesPooled pooled:
                Terminal.Line(SiteText.Line(pooled.Sites));
                break;
            case EstimatesPooled pooled:
                Terminal.Line($"Wrote sites.csv and pooled.csv in {pooled.Folder}");
                ComparisonSummary.Print(TestGrids.Pooled(pooled.Effects), "pooled.csv");
                Terminal.Line();
                Terminal.Finding(SummaryText.Of(pooled.Effects, pooled.Names).ToString());
                break;
        }
    }
}
