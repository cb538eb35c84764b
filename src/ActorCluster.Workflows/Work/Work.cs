using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>A job of any kind but a study's tables, on this process's actors or on the context's cluster.</summary>
/// <param name="name">What messages call it, such as "permutations".</param>
internal abstract class Work(string name) : IAsyncDisposable
{
    protected string Name => name;

    /// <param name="blobs">Holds the job's inputs, and the blobs that those name.</param>
    /// <param name="name">Also names the subfolder of its local store, and its job on a cluster.</param>
    /// <param name="folder">Keeps what is done, for the same command to go on from. Null keeps nothing.</param>
    public static Work Open(JobSpec spec, IStudyStore blobs, string name, string? folder, WorkflowContext context) =>
        context.Server is { } server
            ? new RemoteWork(server, spec, blobs, name, context)
            : new LocalWork(spec, blobs, name, context.StoreFolder ?? folder, context);

    /// <summary>Starts it, or takes it up where it stopped, and follows it to its end.</summary>
    public abstract Task<JobProgress> RunAsync(Action<JobProgress> show);

    /// <summary>Once it has been started: for each input, each measure's result so far, or null.</summary>
    public abstract Task<List<MeasureResult?[]>> StoredResultsAsync();

    /// <summary>Runs it, and gives every measure's result for each input.</summary>
    /// <exception cref="IOException">Some of it failed.</exception>
    public async Task<IReadOnlyList<MeasureResult[]>> FinishAsync(Action<JobProgress> show)
    {
        // A stored result that turns out to be damaged is dropped as it is read, and a second turn computes it again.
        for (int turn = 0; turn < 2; turn++)
        {
            var finished = await RunAsync(show);
            if (finished.Failures is [var failure, ..])
            {
                throw new IOException($"The {name} failed. {failure.Reason}");
            }

            var results = await StoredResultsAsync();
            if (!results.Exists(ofInput => ofInput.Contains(null)))
            {
                return results!;
            }
        }

        throw new IOException($"Some of the {name} were lost from the store as soon as they were done. Check its disk.");
    }

    public abstract ValueTask DisposeAsync();
}
