namespace ActorCluster.Server;

/// <summary>Makes costly requests take turns, which bounds the memory and threads that clients can take from a node.</summary>
internal sealed class Admission : IDisposable
{
    private readonly SemaphoreSlim large = new(4);
    private readonly SemaphoreSlim submit = new(1);

    /// <summary>For a request that holds a whole body, submission or archive.</summary>
    public Task<T> LargeAsync<T>(Func<Task<T>> work, CancellationToken cancellation) => InTurnAsync(large, work, cancellation);

    /// <summary>One at a time, so that two submissions cannot both take the queue's last place.</summary>
    public Task<T> SubmitAsync<T>(Func<Task<T>> work, CancellationToken cancellation) => InTurnAsync(submit, work, cancellation);

    public void Dispose()
    {
        large.Dispose();
        submit.Dispose();
    }

    private static async Task<T> InTurnAsync<T>(SemaphoreSlim turns, Func<Task<T>> work, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            turns.Release();
        }
    }
}
