using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>
/// Permutations on this process's actors. They have a small store of their own, so that a test never needs or changes a run's.
/// </summary>
internal sealed class LocalPermutations : IPermutationJob
{
    private const string Subfolder = "permutations";

    private readonly DirectoryInfo? scratch;
    private readonly LocalHost host;
    private readonly JobSpec spec;

    /// <param name="folder">Keeps what is done, for the same command to go on from. Null keeps nothing.</param>
    public LocalPermutations(string? folder, PermutationRequest request, IStudyStore blobs, WorkflowContext context)
    {
        byte[] plan = blobs.GetBlob(request.Plan)!;
        spec = PermutationJob.Spec(request, PermutationPlan.Parse(plan));
        scratch = folder is null ? Directory.CreateTempSubdirectory("costint-") : null;
        host = LocalHost.Open(scratch?.FullName ?? Path.Combine(folder!, Subfolder), context.Threads, context.Warn);
        host.Borrow(blobs);
        host.Store.PutBlob(plan);
    }

    public Task<JobProgress> RunAsync(Action<JobProgress> show, CancellationToken cancellation) =>
        host.RunAsync(spec, show, cancellation);

    public Task<IReadOnlyList<NullDraws>> DrawsAsync(CancellationToken cancellation) =>
        PermutationJob.DrawsAsync(host.StoredResultsAsync(spec), cancellation);

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        scratch?.Delete(recursive: true);
    }
}
