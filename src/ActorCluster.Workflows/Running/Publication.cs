using ActorCluster.Jobs;
using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>What a run has written. <paramref name="Findings"/> is null without a model.</summary>
public sealed record PublishedRun(RunSummary Summary, ResultFolder Results, Findings? Findings);

/// <summary>The one sequence from a finished job to a folder: its tables, any tests, and its report.</summary>
public static class Publication
{
    /// <summary>Refuses, before any work, a folder in which any of the three would overwrite a user's file.</summary>
    public static void Check(string folder, AnalysisOptions analysis, ModelOptions? model, bool hasSystems = false)
    {
        RunFiles.Check(folder, analysis, hasSystems);
        if (model is not null)
        {
            ComparisonTables.Check(folder, model, analysis, hasSystems);
        }

        HtmlReport.Check(folder);
    }

    /// <summary>Writes the folder of a job that was left on a cluster, from what the job itself holds.</summary>
    /// <param name="output">What the report's command that repeats it has for <c>--out</c>.</param>
    public static PublishedRun PublishJob(
        string folder,
        string output,
        (Submission Submission, JobProgress Finished) job,
        IEnumerable<NetworkResult> results,
        Func<string, byte[]?>? matrices,
        WorkflowContext context)
    {
        var (submission, finished) = job;
        var run = RecordOf(submission, finished) with
        {
            Command = submission.Command is { } words ? [.. words, "--out", output] : [],
        };
        var labels = context.Labels ?? (submission.Labels is { } names ? new PrintedNames(names) : null);
        return Publish(folder, run, results, submission.Model, matrices, context with { Labels = labels });
    }

    /// <param name="results">One for each network of the study, in its order. They are enumerated once.</param>
    /// <param name="matrices">For the report's heat maps. Null if they are not at hand.</param>
    public static PublishedRun Publish(
        string folder,
        RunRecord run,
        IEnumerable<NetworkResult> results,
        ModelOptions? model,
        Func<string, byte[]?>? matrices,
        WorkflowContext context)
    {
        var (summary, written) = ResultWriter.Write(folder, run, results.Select((result, index) =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.Tell(new StageProgress("writing", index + 1, run.Study.Networks.Length, "networks"));
            return result;
        }));
        context.Tell(new TablesWritten(summary, AreTestsNext: model is not null));
        Findings? comparison = null;
        try
        {
            if (model is not null)
            {
                comparison = CompareWorkflow.Test(written, model with { Seed = run.Analysis.Seed }, folder, context, matrices);
            }
        }
        finally
        {
            // The tables deserve their report even if the model could not be fitted.
            bool hasReport = summary.WasUpToDate && model is null && context.Labels is null
                && HtmlReport.IsNewerThanTables(folder);
            if (!hasReport && !context.Cancellation.IsCancellationRequested)
            {
                ReportWorkflow.Write(ReportContent.Of(folder, written, comparison), context, matrices);
            }
        }

        return new PublishedRun(summary, written, comparison);
    }

    internal static RunRecord RecordOf(Submission submission, JobProgress finished) =>
        RunRecord.Of(submission, finished) with { Input = submission.Input, Part = submission.Part };
}
