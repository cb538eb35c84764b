using ActorCluster.Client;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Permutations on a cluster, which keeps the outcomes and what they gave until the job is deleted.</summary>
internal sealed class RemotePermutations(
    ServerConnection server, PermutationRequest request, IStudyStore blobs, WorkflowContext context) : IPermutationJob
{
    private readonly PermutationClient client = new(server);

    public async Task<JobProgress> RunAsync(Action<JobProgress> show, CancellationToken cancellation)
    {
        var submitted = await client.SubmitAsync(request, blobs.GetBlob, Uploading, cancellation);
        await new JobClient(server).LabelAsync(submitted.Id, JobLabels.Of("permutations", context), cancellation);
        context.Note($"Permutation job {submitted.Id}");
        show(submitted);
        try
        {
            return await new JobClient(server).FollowAsync(submitted.Id, show, cancellation);
        }
        catch (OperationCanceledException)
        {
            context.Note(
                $"Job {submitted.Id} goes on in the cluster. The same command gets its results, and 'costint cancel' stops it.");
            throw;
        }
    }

    public Task<IReadOnlyList<NullDraws>> DrawsAsync(CancellationToken cancellation) =>
        client.DrawsAsync(request, cancellation);

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private void Uploading(int sent, int lacking) => context.Tell(new StageProgress("uploading", sent, lacking, "blocks"));
}
