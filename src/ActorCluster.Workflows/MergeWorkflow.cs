using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>Joins result folders or exports, or pools summaries or sums, and writes the report.</summary>
public static class MergeWorkflow
{
    /// <param name="minPresence">For the edges of sums. Null is the default.</param>
    public static void Run(IReadOnlyList<string> folders, string target, WorkflowContext context, decimal? minPresence = null)
    {
        using var locks = FolderLocks.Of(folders, target);
        if (folders.Any(SumsExport.IsIn))
        {
            var sums = new SumsMerge(SumsMerge.Open(folders));
            SumsMergeWorkflow.Run(sums, target, minPresence ?? EdgeOptions.DefaultMinPresence, context);
            return;
        }

        if (minPresence is not null)
        {
            throw new InputException("--min-presence is for the edges of exports made with --sums --edges. Leave it out.");
        }

        HtmlReport.Check(target);
        var merged = Merge.Run(folders, target, context.Command, context.Cancellation);
        context.Tell(new FoldersMerged(merged));
        if (merged.Results.Run.Model?.Sites is { } sites)
        {
            context.Tell(new SitesPooled(sites));
        }

        ReportWorkflow.Write(ReportContent.Of(target, merged.Results), context);
    }
}
