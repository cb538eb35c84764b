namespace ActorCluster.Server;

/// <summary>Makes costly requests take turns, which bounds the memory and threads that clients can take from a node.</summary>
internal sealed class Admission : IDisposable
{
    private readonly SemaphoreSlim large = new(4);
    private readonly SemaphoreSlim submit = new(1);

    /// <summary>A turn for a request that holds a whole body, submission or archive.</summary>
    public Task<IDisposable> LargeAsync(CancellationToken cancellation) => WaitAsync(large, cancellation);

    /// <summary>One at a time, so that two submissions cannot both take the queue's last place.</summary>
    public Task<IDisposable> SubmitAsync(CancellationToken cancellation) => WaitAsync(submit, cancellation);

    public void Dispose()
    {
        large.Dispose();
        submit.Dispose();
    }

    private static async Task<IDisposable> WaitAsync(SemaphoreSlim turns, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        return new Turn(turns);
    }

    private sealed class Turn(SemaphoreSlim turns) : IDisposable
    {
        public void Dispose() => turns.Release();
    }
}
