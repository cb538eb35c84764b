using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>Joins result folders or exports, or pools summaries, and writes the report.</summary>
public static class MergeWorkflow
{
    public static MergeResult Run(IReadOnlyList<string> folders, string target, WorkflowContext context)
    {
        using var locks = FolderLocks.Of(folders, target);
        HtmlReport.Check(target);
        var merged = Merge.Run(folders, target, context.Command, context.Cancellation);
        context.Tell(new FoldersMerged(merged));
        ReportWorkflow.Write(ReportContent.Of(target, merged.Results), context);
        return merged;
    }
}
