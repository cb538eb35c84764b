using ActorCluster.Client;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>A job on a cluster, with what the user is told along the way.</summary>
internal sealed record RemoteJob(JobClient Client, string Id, Submission Submission, WorkflowContext Context)
{
    /// <summary>Uploads the matrices that the cluster lacks, and starts the job or attaches to it.</summary>
    public static async Task<RemoteJob> SubmitAsync(
        JobClient client, Submission submission, Func<string, JobLabel> label, IStudyStore matrices, WorkflowContext context)
    {
        var progress = await client.SubmitAsync(submission, matrices.GetBlob, Uploading, context.Cancellation);
        await client.LabelAsync(progress.Id, label(progress.Id), context.Cancellation);
        return new RemoteJob(client, progress.Id, submission, context);

        void Uploading(int sent, int lacking)
        {
            if (sent == 0)
            {
                context.Note(lacking == 0
                    ? "The cluster has every matrix already."
                    : $"Uploading {lacking:N0} {(lacking == 1 ? "matrix" : "matrices")}.");
            }

            context.Tell(new StageProgress("uploading", sent, lacking, "matrices"));
        }
    }

    /// <summary>Returns when the job has finished. An interruption leaves it running, and says so.</summary>
    public async Task<JobProgress> FollowAsync()
    {
        try
        {
            return await Client.FollowAsync(Id, new JobWatcher(Submission.Study, Context).Show, Context.Cancellation);
        }
        catch (OperationCanceledException)
        {
            Context.Note($"Job {Id} goes on in the cluster. 'costint fetch' gets its results, and 'costint cancel' stops it.");
            throw;
        }
    }

    /// <summary>A finished job's results, downloaded as they are enumerated.</summary>
    public IEnumerable<NetworkResult> Results() =>
        Client.ResultsAsync(Id, Submission.Study, Context.Cancellation).ToBlockingEnumerable(Context.Cancellation);
}
