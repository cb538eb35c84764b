using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>
/// Makes costly requests take turns, which bounds the memory and threads that clients can take from a node. Those that wait on a
/// client's bytes have turns of their own, so that slow clients cannot keep anyone from their results.
/// </summary>
internal sealed class Admission(HttpSettings settings) : IDisposable
{
    private readonly SemaphoreSlim receiving = new(4);
    private readonly SemaphoreSlim large = new(4);
    private readonly SemaphoreSlim submit = new(1);

    /// <summary>Handles a request whose whole body is held in memory. A client that stalls is refused.</summary>
    public async Task<T> ReceiveAsync<T>(HttpRequest request, Func<Task<T>> handle)
    {
        var aborted = request.HttpContext.RequestAborted;
        using var turn = await WaitAsync(receiving, aborted);
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        watchdog.CancelAfter(settings.Stall);
        request.Body = new WatchedStream(request.Body, watchdog, settings.Stall);
        try
        {
            return await handle();
        }
        catch (OperationCanceledException) when (watchdog.IsCancellationRequested && !aborted.IsCancellationRequested)
        {
            throw new RefusalException(
                StatusCodes.Status408RequestTimeout,
                $"Nothing of the request came for {settings.Stall.TotalSeconds:0} s, and nothing was stored. Send it again.");
        }
    }

    /// <summary>A turn for a request that holds a whole stored submission or archive.</summary>
    public Task<IDisposable> LargeAsync(CancellationToken cancellation) => WaitAsync(large, cancellation);

    /// <summary>One at a time, so that two submissions cannot both take the queue's last place.</summary>
    public Task<IDisposable> SubmitAsync(CancellationToken cancellation) => WaitAsync(submit, cancellation);

    public void Dispose()
    {
        receiving.Dispose();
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
