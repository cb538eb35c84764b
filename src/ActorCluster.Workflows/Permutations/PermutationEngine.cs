using ActorCluster.Client;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Has a command's permutations worked out by actors: those of this process, or of the context's cluster.</summary>
/// <param name="folder">The folder that the command writes and has locked. Null if it writes none.</param>
internal sealed class PermutationEngine(string? folder, WorkflowContext context) : IPermutationEngine, IDisposable
{
    // The outcomes can take gigabytes, and each command fits them anyway. So only what they gave is kept in a folder.
    private readonly Lazy<TemporaryStudyStore> blobs = new();

    public IStudyStore Blobs => blobs.Value;

    public AnalysisHost Host =>
        new((stage, done, total, things) => context.Tell(new StageProgress(stage, done, total, things)), this);

    /// <summary>Finds a cluster's wrong address or token before any work.</summary>
    public static PermutationEngine For(ModelOptions options, string? folder, WorkflowContext context)
    {
        if (context.Server is { } server && options.Permutations > 0)
        {
            new JobClient(server).ClusterAsync(context.Cancellation).GetAwaiter().GetResult();
        }

        return new PermutationEngine(folder, context);
    }

    public IReadOnlyList<NullDraws> Run(PermutationRequest request, RunningTest running, CancellationToken cancellation) =>
        RunAsync(request, running, cancellation).GetAwaiter().GetResult();

    public void Dispose()
    {
        if (blobs.IsValueCreated)
        {
            blobs.Value.Dispose();
        }
    }

    private async Task<IReadOnlyList<NullDraws>> RunAsync(
        PermutationRequest request, RunningTest running, CancellationToken cancellation)
    {
        await using IPermutationJob job = context.Server is { } server
            ? new RemotePermutations(server, request, Blobs, context)
            : new LocalPermutations(context.StoreFolder ?? folder, request, Blobs, context);
        var watcher = new PermutationWatcher(job, request.Permutations, running, context);

        // A stored run that turns out to be damaged is dropped as it is read, and a second turn draws it again.
        for (int turn = 0; turn < 2; turn++)
        {
            var finished = await job.RunAsync(watcher.Show, cancellation);
            if (finished.Failures is [var failure, ..])
            {
                throw new IOException($"The permutations failed. {failure.Reason}");
            }

            if (await job.DrawsAsync(cancellation) is [var first, ..] draws && first.Heights.Length == request.Permutations)
            {
                return draws;
            }
        }

        throw new IOException("Some permutations were lost from the store as soon as they were done. Check its disk.");
    }
}

/// <summary>One request for permutations, where it runs.</summary>
internal interface IPermutationJob : IAsyncDisposable
{
    /// <summary>Starts it, or takes it up where it stopped, and follows it to its end.</summary>
    Task<JobProgress> RunAsync(Action<JobProgress> show, CancellationToken cancellation);

    /// <inheritdoc cref="PermutationJob.DrawsAsync"/>
    Task<IReadOnlyList<NullDraws>> DrawsAsync(CancellationToken cancellation);
}
