using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>Joins result folders or exports of rows, or pools estimates or sums, and writes the report.</summary>
public sealed class MergeWorkflow(string target, WorkflowContext context)
{
    /// <summary>For the edges of sums. Null is the default.</summary>
    public decimal? MinPresence { get; init; }

    public AsWritten AsWritten { get; init; }

    /// <summary>A consortium's sites that have no part in the answer.</summary>
    public IReadOnlyList<AbsentSite> Absent { get; init; } = [];

    /// <inheritdoc cref="Run(IEnumerable{MergeSource})"/>
    public ReportContent Run(params IReadOnlyList<string> folders)
    {
        using var locks = FolderLocks.Of(folders, target);
        return Run(MergeSource.Open(folders));
    }

    /// <summary>Returns all that was written. For open sources, the caller holds the target's lock.</summary>
    /// <exception cref="InputException">A source is damaged, repeated or unlike the others. The message names it.</exception>
    /// <exception cref="Statistics.ModelException">The pooled rows could not fit the model.</exception>
    internal ReportContent Run(IEnumerable<MergeSource> sources)
    {
        var merge = new Merge(sources, AsWritten);
        if (MinPresence is not null && merge.Kind != ExportKind.Sums)
        {
            throw new InputException("--min-presence is for the edges of exports made with --sums --edges. Leave it out.");
        }

        merge.CheckTarget(target);
        HtmlReport.Check(target);
        var content = merge.Kind switch
        {
            ExportKind.Rows => JoinRows(merge),
            ExportKind.Estimates => PoolEstimates(merge),
            _ => FitSums(merge),
        };
        merge.Warnings.Concat(AbsenceText.Of(Absent)).ToList().ForEach(context.Warn);
        ReportWorkflow.Write(content, context);
        return content;
    }

    private ReportContent JoinRows(Merge merge)
    {
        var (summary, results) = merge.WriteRows(target, context.Command, context.Cancellation);
        context.Tell(new TablesWritten(summary));
        return ReportContent.Of(target, results);
    }

    private ReportContent PoolEstimates(Merge merge)
    {
        var pooled = merge.PoolEstimates();
        var results = WritePooled(merge, pooled);
        context.Tell(new EstimatesPooled(pooled, target, context.NamesIn(target)));
        return ReportContent.Of(target, results);
    }

    // Nothing is written until all has been fitted.
    private ReportContent FitSums(Merge merge)
    {
        var sample = merge.PoolSums();
        var measured = merge.Measured;
        bool hasSystems = measured.Run.Systems is not null;
        ComparisonTables.Check(target, sample.Options with { Site = "site" }, measured.Run.Analysis, hasSystems);
        if (merge.HasEdges)
        {
            EdgeTables.Check(target);
        }

        var outcomes = sample.Outcomes with { Simulated = merge.Simulated, Remarks = [.. OutcomeColumns.Doubts(measured)] };
        var findings = Comparison.Run(sample, outcomes, context.Host());
        var options = sample.Options with { MinPresence = MinPresence };
        var edges = merge.HasEdges
            ? EdgeAnalysis.Run(measured.Study, sample, sample.Edges(merge.Edges()), options, context.Host())
            : null;
        context.Cancellation.ThrowIfCancellationRequested();

        var results = WritePooled(merge, findings.Pooled);
        ComparisonTables.Write(target, findings);
        EdgeResults? written = null;
        if (edges is not null)
        {
            written = EdgeTables.Write(target, edges, command: [], merge.Simulated);
            context.Tell(new EdgesTested(edges, written.Record with { Names = context.NamesIn(target) }, target));
        }

        context.Tell(new ModelTested(findings with { Names = context.NamesIn(target) }, target));
        return ReportContent.Of(target, results, findings, written);
    }

    private ResultFolder WritePooled(Merge merge, ImmutableArray<PooledEffect> pooled)
    {
        var results = merge.WritePooled(target, context.Command, pooled, Absent);
        context.Tell(new SitesPooled(results.Run.Model!.Sites!));
        return results;
    }
}
