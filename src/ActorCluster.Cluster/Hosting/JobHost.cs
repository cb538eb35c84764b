using System.Runtime.CompilerServices;
using System.Threading.Channels;
using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>
/// What a local host and a node do alike: they keep jobs in the database and pass requests to their coordinators.
/// </summary>
public abstract class JobHost : IJobHost
{
    /// <summary>A coordinator that is on its way out declines, and its successor is there a moment later.</summary>
    private const int MostDeclines = 5;

    // A request to a node that has just died is lost, and a caller should soon try again. Only large jobs need long.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan PatienceWithChanges = TimeSpan.FromSeconds(20);

    private protected JobHost(Stores stores) => Stores = stores;

    public abstract Task Stopped { get; }

    public IConsortiumHost Consortia => new ConsortiumHost(Stores.Consortia, Actors);

    internal Stores Stores { get; }

    private protected abstract Task<JobActors> Actors { get; }

    /// <summary>The id that a submission has, or would have.</summary>
    /// <exception cref="InputException">The submission contradicts itself.</exception>
    public static string IdOf(Submission submission) => JobRecord.Of(submission).Id;

    /// <summary>The same for other work.</summary>
    public static string IdOf(JobSpec work) => JobRecord.Of(work).Id;

    public Task<List<string>> MissingMatricesAsync(IReadOnlyList<string> hashes) => Stores.Matrices.MissingAsync(hashes);

    public Task PutMatricesAsync(IReadOnlyList<ReadOnlyMemory<byte>> blobs) => Stores.Matrices.PutAsync(blobs);

    public Task<byte[]?> GetMatrixAsync(string hash) => Stores.Matrices.GetAsync(hash);

    public Task<JobProgress> SubmitAsync(Submission submission, CancellationToken cancellation) =>
        SubmitAsync(JobRecord.Of(submission), cancellation);

    public Task<JobProgress> SubmitAsync(JobSpec work, IReadOnlyList<string> blobs, CancellationToken cancellation) =>
        SubmitAsync(JobRecord.Of(work) with { HeldBlobs = blobs }, cancellation);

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

    public async Task<JobProgress?> ProgressAsync(string id, CancellationToken cancellation)
    {
        var progress = await RequestAsync(new GetProgress(id), Patience, cancellation);
        return progress is { Status: not JobStatus.Running, Estimates.IsEmpty: true }
            ? await Stores.Details.RecallAsync(progress)
            : progress;
    }

    public Task LabelAsync(string id, JobLabel label) => Stores.Details.SetLabelAsync(id, label);

    public async IAsyncEnumerable<JobProgress> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        if (!await HasAsync(id))
        {
            yield break;
        }

        var (system, coordinators, _) = await Actors;
        var answers =
            Channel.CreateBounded<JobAnswer>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
        var viewer = system.ActorOf(Producer.Of(() => new Viewer(id, coordinators, answers.Writer)));
        try
        {
            while (await HearAsync(token => answers.Reader.ReadAsync(token).AsTask(), 2 * Patience, cancellation) is { } progress)
            {
                yield return progress;
                if (progress.Status != JobStatus.Running)
                {
                    yield break;
                }
            }
        }
        finally
        {
            system.Stop(viewer);
        }
    }

    public Task<List<JobListing>> ListAsync() => Stores.Jobs.ListAsync();

    public Task<JobProgress?> CancelAsync(string id, CancellationToken cancellation) =>
        RequestAsync(new CancelJob(id), Patience, cancellation);

    public async Task<bool> DeleteAsync(string id, CancellationToken cancellation)
    {
        try
        {
            return await RequestAsync(new DeleteJob(id), PatienceWithChanges, cancellation) is not null;
        }
        catch (StoreException)
        {
            // A job that is too damaged to have a coordinator must still be able to go.
            await Stores.Jobs.DeleteAsync(id);
            return true;
        }
    }

    public async Task<JobSpec?> GetWorkAsync(string id) => IsId(id) ? (await Stores.Jobs.FindAsync(id))?.Spec : null;

    public async Task<Submission?> GetSubmissionAsync(string id) => IsId(id) ? await Stores.Jobs.SubmissionAsync(id) : null;

    public IAsyncEnumerable<NetworkResult> ResultsAsync(
        Submission submission, JobProgress finished, CancellationToken cancellation) =>
        new FinishedJob(this, finished).ReadAsync(submission, cancellation);

    public abstract Task<HostStatus> StatusAsync(CancellationToken cancellation);

    public abstract ValueTask DisposeAsync();

    /// <summary>Starts a listed job again. Null if it has been deleted.</summary>
    internal Task<JobProgress?> ResubmitAsync(string id, CancellationToken cancellation) =>
        RequestAsync(new SubmitJob(id), PatienceWithChanges, cancellation);

    /// <summary>Waits for a coordinator's answer, or throws the reason that none will come.</summary>
    private protected abstract Task<JobAnswer> WaitForAsync(Task<JobAnswer> answer, TimeSpan patience);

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

    // Ids become actors' names, so nothing else gets that far.
    private static bool IsId(string id) => id.Length == 16 && id.All(char.IsAsciiHexDigitLower);

    private async Task<bool> HasAsync(string id) => IsId(id) && await Stores.Jobs.HasAsync(id);

    private async Task<JobProgress?> RequestAsync(JobRequest request, TimeSpan patience, CancellationToken cancellation)
    {
        if (!await HasAsync(request.Job))
        {
            return null;
        }

        var coordinators = (await Actors).Coordinators;
        return await HearAsync(token => coordinators.Ask<JobAnswer>(request, token), patience, cancellation);
    }

    private async Task<JobProgress?> HearAsync(
        Func<CancellationToken, Task<JobAnswer>> next, TimeSpan patience, CancellationToken cancellation)
    {
        using var asking = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            for (int tries = 1; ; tries++)
            {
                switch (await WaitForAsync(next(asking.Token), patience))
                {
                    case JobReply reply:
                        return reply.Progress;
                    case JobDeclined declined when declined.IsLasting || tries == MostDeclines:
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
