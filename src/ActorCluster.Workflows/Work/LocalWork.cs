using ActorCluster.Cluster;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>
/// Work on this process's actors. It has a small store of its own, so that it never needs or changes a run's. That store holds
/// results alone: the inputs are only borrowed.
/// </summary>
internal sealed class LocalWork : Work
{
    private readonly ScratchFolder? scratch;
    private readonly LocalHost host;
    private readonly JobSpec spec;
    private readonly CancellationToken cancellation;

    public LocalWork(JobSpec spec, IStudyStore blobs, string name, string? folder, WorkflowContext context)
        : base(name)
    {
        this.spec = spec;
        cancellation = context.Cancellation;
        scratch = folder is null ? new ScratchFolder() : null;
        host = LocalHost.Open(scratch?.Path ?? Path.Combine(folder!, name), context.Threads, context.Warn);
        host.Borrow(blobs);
    }

    public override Task<JobProgress> RunAsync(Action<JobProgress> show) => host.RunAsync(spec, show, cancellation);

    public override Task<List<MeasureResult?[]>> StoredResultsAsync() =>
        Task.FromResult(host.StoredResults(spec).ToList());

    public override async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        scratch?.Dispose();
    }
}
