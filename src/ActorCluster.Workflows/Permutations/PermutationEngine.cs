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

    /// <summary>A store of its own, unless it is lent one.</summary>
    public IStudyStore Blobs { get => field ?? blobs.Value; set; }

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
        RunAsync(request, running).GetAwaiter().GetResult();

    public void Dispose()
    {
        if (blobs.IsValueCreated)
        {
            blobs.Value.Dispose();
        }
    }

    private async Task<IReadOnlyList<NullDraws>> RunAsync(PermutationRequest request, RunningTest running)
    {
        var spec = PermutationJob.Spec(request, PermutationPlan.Parse(Blobs.GetBlob(request.Plan)!));
        await using var work = Work.Open(spec, Blobs, "permutations", folder, context);
        var watcher = new PermutationWatcher(work, request.Permutations, Estimate, context);
        return PermutationJob.Draws(await work.FinishAsync(watcher.Show));

        RunningP? Estimate(List<MeasureResult?[]> stored) => PermutationJob.Draws(stored) is [var draws, ..]
            ? new RunningP(running.Subject, running.P(new NullDistribution(draws)), draws.Maxima.Length)
            : null;
    }
}
