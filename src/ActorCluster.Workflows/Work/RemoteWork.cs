using ActorCluster.Client;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>Work on a cluster, which keeps its inputs and results until the job is deleted.</summary>
internal sealed class RemoteWork : Work
{
    private readonly JobClient client;
    private readonly JobSpec spec;
    private readonly IStudyStore blobs;
    private readonly WorkflowContext context;
    private string id = "";

    public RemoteWork(ServerConnection server, JobSpec spec, IStudyStore blobs, string name, WorkflowContext context)
        : base(name)
    {
        client = new JobClient(server);
        this.spec = spec;
        this.blobs = blobs;
        this.context = context;
    }

    public override async Task<JobProgress> RunAsync(Action<JobProgress> show)
    {
        var submitted = await client.SubmitAsync(spec, blobs.GetBlob, Uploading, context.Cancellation);
        id = submitted.Id;
        await client.LabelAsync(id, JobLabels.Of(JobLabel.DefaultName(Name, id), context), context.Cancellation);
        context.Note($"Job {id} ({Name})");
        show(submitted);
        try
        {
            return await client.FollowAsync(id, show, context.Cancellation);
        }
        catch (OperationCanceledException)
        {
            context.Note($"Job {id} goes on in the cluster. The same command gets its results, and 'costint cancel' stops it.");
            throw;
        }
    }

    public override Task<List<MeasureResult?[]>> StoredResultsAsync() => client.StoredResultsAsync(id, context.Cancellation);

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private void Uploading(int sent, int lacking) => context.Tell(new StageProgress("uploading", sent, lacking, "blocks"));
}
