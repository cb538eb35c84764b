using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>Waits for a job on a cluster, and writes its results.</summary>
public static class FetchWorkflow
{
    public static async Task<RunSummary> RunAsync(ServerConnection connection, string id, string folder, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(folder);
        var client = new JobClient(connection);
        var submission = await client.SubmissionAsync(id, context.Cancellation);
        Publication.Check(folder, submission.Analysis, model: null);
        var job = new RemoteJob(client, id, submission, context);
        var finished = await job.FollowAsync();
        var run = new RunRecord(submission.Study, submission.Analysis) { NetworksReused = finished.NetworksReused };
        return Publication.Publish(folder, run, job.Results(), model: null, matrices: null, context);
    }
}
