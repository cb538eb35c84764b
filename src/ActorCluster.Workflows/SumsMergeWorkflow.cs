using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>Fits the pooled model to sites' sums, and writes the tests, any edges and the report.</summary>
public static class SumsMergeWorkflow
{
    /// <summary>For sites that are known by name, each with the folder of its export.</summary>
    /// <exception cref="InputException">An export is damaged, repeated or unlike the others. The message names it.</exception>
    /// <exception cref="Statistics.ModelException">The pooled rows could not fit the model.</exception>
    public static Findings Run(IEnumerable<(string Site, string Folder)> sites, string target, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(target);
        var exports = InputException.Gather(sites, each => (each.Site, SumsExport.Open(each.Folder)));
        return Run(new SumsMerge(exports), target, EdgeOptions.DefaultMinPresence, context);
    }

    /// <summary>For a caller that holds the target's lock. Nothing is written until all has been fitted.</summary>
    internal static Findings Run(SumsMerge merge, string target, decimal minPresence, WorkflowContext context)
    {
        merge.CheckTarget(target);
        HtmlReport.Check(target);
        merge.Warnings.ToList().ForEach(context.Warn);
        var result = Comparison.Run(merge.Pooled, merge.Outcomes, context.Host());
        var options = new EdgeOptions(merge.Pooled.Options) { MinPresence = minPresence };
        var findings = merge.HasEdges ? EdgeAnalysis.Run(merge.Study, merge.Pooled, merge.Edges, options, context.Host()) : null;
        context.Cancellation.ThrowIfCancellationRequested();

        var results = merge.WriteRecord(target, result, context.Command);
        ComparisonTables.Write(target, result);
        context.Tell(new SitesPooled(results.Run.Model!.Sites!));
        EdgeResults? edges = null;
        if (findings is not null)
        {
            edges = EdgeTables.Write(target, findings, command: [], merge.Simulated);
            context.Tell(new EdgesTested(findings, edges.Record with { Names = context.NamesIn(target) }, target));
        }

        context.Tell(new ModelTested(result with { Names = context.NamesIn(target) }, target));
        ReportWorkflow.Write(ReportContent.Of(target, results, result, edges), context);
        return result;
    }
}
