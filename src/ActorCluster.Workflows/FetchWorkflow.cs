using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>Waits for a job on a cluster, and writes its results.</summary>
public static class FetchWorkflow
{
    /// <param name="wanted">The job's id, the start of it, or its name.</param>
    public static async Task<RunSummary> RunAsync(
        ServerConnection connection, string wanted, string folder, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(folder);
        var client = new JobClient(connection);
        string id = await client.FindAsync(wanted, context.Cancellation);
        var submission = await client.SubmissionAsync(id, context.Cancellation);
        Publication.Check(folder, submission.Analysis, submission.Model, submission.Study.Systems is not null);
        var job = new RemoteJob(client, id, submission, context);
        var finished = await job.FollowAsync();
        context = context with { Server = connection };
        var published = Publication.PublishJob(
            folder, Path.GetFullPath(folder), (submission, finished), job.Results(), matrices: null, context);
        return published.Summary;
    }
}
