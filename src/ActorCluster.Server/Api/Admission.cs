using System.Threading.RateLimiting;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>
/// Makes costly requests take turns, which bounds the memory and threads that clients can take from a node. Those that wait on a
/// client's bytes have turns of their own, so that slow clients cannot keep anyone from their results.
/// </summary>
internal sealed class Admission(HttpSettings settings, HostSlot slot) : IDisposable
{
    private readonly ConcurrencyLimiter receiving = Turns(4);
    private readonly ConcurrencyLimiter large = Turns(4);
    private readonly ConcurrencyLimiter submitting = Turns(1);

    /// <summary>Handles a request whose whole body is held in memory. A client that stalls is refused.</summary>
    public async Task<T> ReceiveAsync<T>(HttpRequest request, Func<Task<T>> handle)
    {
        var aborted = request.HttpContext.RequestAborted;
        if (request.ContentLength > settings.Limits.MaxBodyBytes)
        {
            throw new RefusalException(StatusCodes.Status413PayloadTooLarge, settings.Limits.BodyTooLarge);
        }

        using var turn = await receiving.AcquireAsync(1, aborted);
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
    public ValueTask<RateLimitLease> LargeAsync(CancellationToken cancellation) => large.AcquireAsync(1, cancellation);

    /// <summary>Submits a job of any kind, unless its user has too many that are unfinished.</summary>
    /// <param name="id">Asked only of a full queue, in which that job may be already.</param>
    public async Task<JobProgress> SubmitAsync(HttpContext context, Func<string> id, Func<IJobHost, Task<JobProgress>> submit)
    {
        // One at a time, so that two submissions cannot both take the queue's last place.
        using var turn = await submitting.AcquireAsync(1, context.RequestAborted);
        string user = context.Caller().Name;
        var running = (await slot.Host.ListAsync()).FindAll(job => job.Status == JobStatus.Running && job.Owner == user);
        if (running.Count >= settings.Limits.MaxJobs && !running.Select(job => job.Id).Contains(id()))
        {
            throw new RefusalException(
                StatusCodes.Status429TooManyRequests,
                $"Your queue is full: the limit of unfinished jobs is {settings.Limits.MaxJobs}. "
                + "Wait for one to end, cancel one, or start the nodes with a higher --max-jobs.");
        }

        var progress = await slot.OffPool(submit).Unwrap();
        AuditLog.NoteJob(context, progress.Id);
        return progress;
    }

    public void Dispose()
    {
        receiving.Dispose();
        large.Dispose();
        submitting.Dispose();
    }

    private static ConcurrencyLimiter Turns(int count) => new(new() { PermitLimit = count, QueueLimit = int.MaxValue });
}
