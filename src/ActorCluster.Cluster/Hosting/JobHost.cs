using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>
/// What a local host and a node do alike: they keep jobs in the database and pass requests to their coordinators. The ids that
/// callers use are those of <see cref="JobListings"/>.
/// </summary>
public abstract class JobHost : IJobHost
{
    /// <summary>A coordinator that is on its way out declines, and its successor is there a moment later.</summary>
    private const int MostDeclines = 5;

    // A request to a node that has just died is lost, and a caller should soon try again. Only large jobs need long.
    private static readonly TimeSpan ShortTimeout = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LongTimeout = TimeSpan.FromSeconds(20);

    private protected JobHost(Stores stores) => Stores = stores;

    public abstract Task Stopped { get; }

    public IConsortiumHost Consortia => new ConsortiumHost(Stores.Consortia, Actors);

    public UserStore Users => Stores.Users;

    internal Stores Stores { get; }

    private protected abstract Task<JobActors> Actors { get; }

    /// <summary>The id that a submission has, or would have.</summary>
    /// <exception cref="InputException">The submission contradicts itself.</exception>
    public static string IdOf(Submission submission, User owner) => JobRecord.Of(submission).OwnedBy(owner).Id;

    /// <summary>The same for other work.</summary>
    public static string IdOf(JobSpec work, User owner) => JobRecord.Of(work).OwnedBy(owner).Id;

    public Task<List<string>> MissingMatricesAsync(IReadOnlyList<string> hashes) => Stores.Matrices.MissingAsync(hashes);

    public Task PutMatricesAsync(IReadOnlyList<ReadOnlyMemory<byte>> blobs) => Stores.Matrices.PutAsync(blobs);

    public Task<byte[]?> GetMatrixAsync(string hash) => Stores.Matrices.GetAsync(hash);

    public Task<JobProgress> SubmitAsync(Submission submission, User owner, CancellationToken cancellation) =>
        SubmitAsync(JobRecord.Of(submission).OwnedBy(owner), cancellation);

    public Task<JobProgress> SubmitAsync(JobSpec work, IReadOnlyList<string> blobs, User owner, CancellationToken cancellation) =>
        SubmitAsync(JobRecord.Of(work).OwnedBy(owner) with { HeldBlobs = blobs }, cancellation);

    public async IAsyncEnumerable<MeasureResult?[]> StoredResultsAsync(JobSpec work)
    {
        foreach (int[] inputs in ResultStore.Chunks(work))
        {
            foreach (var results in await Stores.Results.ReadAsync(work, inputs))
            {
                yield return results;
            }
        }
    }

    public Task<List<JobListing>> ListAsync() => Stores.Listings.ListAsync();

    public Task<JobListing?> FindAsync(string id) => Stores.Listings.FindAsync(id);

    public Task LabelAsync(string id, JobLabel label) => Stores.Listings.SetLabelAsync(id, label);

    public Task<Submission?> GetSubmissionAsync(string id) => Stores.Listings.SubmissionAsync(id);

    public async Task<JobSpec?> GetWorkAsync(string id) =>
        await FindAsync(id) is { } listing ? await Stores.Jobs.SpecAsync(listing.Job) : null;

    public async Task<JobProgress?> ProgressAsync(string id, CancellationToken cancellation)
    {
        if (await FindAsync(id) is not { } listing
            || await AskAsync(new GetProgress(listing.Job), ShortTimeout, cancellation) is not { } progress)
        {
            return null;
        }

        bool hasForgotten = progress is { Status: not JobStatus.Running, Estimates.IsEmpty: true };
        return listing.Show(hasForgotten ? await Stores.Details.RecallAsync(progress) : progress);
    }

    public async IAsyncEnumerable<JobProgress> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        if (await FindAsync(id) is not { } listing)
        {
            yield break;
        }

        var sinceRead = Stopwatch.StartNew();
        await foreach (var shared in WatchJobAsync(listing.Job, cancellation))
        {
            // A job that goes on for others does not know that this listing was cancelled or deleted.
            if (sinceRead.Elapsed.TotalSeconds >= 1)
            {
                sinceRead.Restart();
                listing = await FindAsync(id);
            }

            if (listing?.Show(shared) is not { } progress)
            {
                yield break;
            }

            yield return progress;
            if (progress.Status != JobStatus.Running)
            {
                yield break;
            }
        }
    }

    public async Task<JobProgress?> CancelAsync(string id, CancellationToken cancellation)
    {
        await Stores.Listings.CancelAsync(id);
        return await FindAsync(id) is { } listing && await StopUnlessWantedAsync(listing.Job, cancellation) is { } progress
            ? listing.Show(progress)
            : null;
    }

    public async Task<bool> DeleteAsync(string id, CancellationToken cancellation)
    {
        if (await FindAsync(id) is not { } listing)
        {
            return false;
        }

        if (await Stores.Listings.RemoveUnlessLastAsync(listing))
        {
            await StopUnlessWantedAsync(listing.Job, cancellation);
            return true;
        }

        try
        {
            return await AskAsync(new DeleteJob(listing.Job), LongTimeout, cancellation) is not null;
        }
        catch (StoreException)
        {
            // A job that is too damaged to have a coordinator must still be able to go.
            await Stores.Jobs.DeleteAsync(listing.Job);
            return true;
        }
    }

    public IAsyncEnumerable<NetworkResult> ResultsAsync(
        Submission submission, JobProgress finished, CancellationToken cancellation) =>
        new FinishedJob(this, finished).ReadAsync(submission, cancellation);

    public abstract Task<HostStatus> StatusAsync(CancellationToken cancellation);

    public abstract ValueTask DisposeAsync();

    /// <summary>Starts a listed job again. Null if it has been deleted.</summary>
    internal async Task<JobProgress?> ResubmitAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id) is { } listing
        && await AskAsync(new SubmitJob(listing.Job), LongTimeout, cancellation) is { } progress
            ? listing.Show(progress)
            : null;

    /// <summary>Waits for a coordinator's answer, or throws the reason that none will come.</summary>
    private protected abstract Task<JobAnswer> WaitForAsync(Task<JobAnswer> answer, TimeSpan timeout);

    private protected async Task<JobProgress> SubmitAsync(JobRecord job, CancellationToken cancellation)
    {
        if (await Stores.Jobs.AddAsync(job, DateTimeOffset.UtcNow) is [var first, ..] missing)
        {
            throw new InputException(
                $"{missing.Count} of the study's matrices are not stored, such as {first}. Upload them, then submit again.");
        }

        return await ResubmitAsync(job.Id, cancellation)
            ?? throw new HostUnavailableException("The job was deleted while it was being submitted.");
    }

    private async Task<JobProgress?> StopUnlessWantedAsync(string job, CancellationToken cancellation)
    {
        if (await Stores.Listings.IsWantedAsync(job))
        {
            return await AskAsync(new GetProgress(job), ShortTimeout, cancellation);
        }

        var stopped = await AskAsync(new CancelJob(job), ShortTimeout, cancellation);

        // Somebody may have submitted it since the first look, and this cancellation is not theirs.
        return await Stores.Listings.IsWantedAsync(job) ? await AskAsync(new SubmitJob(job), LongTimeout, cancellation) : stopped;
    }

    private async IAsyncEnumerable<JobProgress> WatchJobAsync(string job, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var (system, coordinators, _) = await Actors;
        var answers =
            Channel.CreateBounded<JobAnswer>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
        var viewer = system.ActorOf(Producer.Of(() => new Viewer(job, coordinators, answers.Writer)));
        try
        {
            while (await ReceiveAsync(NextAsync, 2 * ShortTimeout, cancellation) is { } next)
            {
                yield return next;
            }
        }
        finally
        {
            system.Stop(viewer);
        }

        Task<JobAnswer> NextAsync(CancellationToken token) => answers.Reader.ReadAsync(token).AsTask();
    }

    private async Task<JobProgress?> AskAsync(JobRequest request, TimeSpan timeout, CancellationToken cancellation)
    {
        var coordinators = (await Actors).Coordinators;
        return await ReceiveAsync(token => coordinators.Ask<JobAnswer>(request, token), timeout, cancellation);
    }

    private async Task<JobProgress?> ReceiveAsync(
        Func<CancellationToken, Task<JobAnswer>> next, TimeSpan timeout, CancellationToken cancellation)
    {
        using var asking = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            for (int tries = 1; ; tries++)
            {
                switch (await WaitForAsync(next(asking.Token), timeout))
                {
                    case JobReply reply:
                        return reply.Progress;
                    case JobDeclined declined when declined.IsPermanent || tries == MostDeclines:
                        throw declined.ToException();
                }

                await Task.Delay(10 * (tries - 1), cancellation);
            }
        }
        finally
        {
            await asking.CancelAsync();
        }
    }
}

internal sealed record JobActors(ActorSystem System, IActorRef Coordinators, IActorRef Consortia);
