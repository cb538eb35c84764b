using ActorCluster.Formats;
using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// What a local host and a node do alike: they keep jobs in the database and pass requests to their coordinators.
/// </summary>
public abstract class JobHost : IJobHost
{
    private protected JobHost(Stores stores) => Stores = stores;

    public abstract Task Stopped { get; }

    private protected Stores Stores { get; }

    /// <summary>The id that a submission has, or would have.</summary>
    /// <exception cref="InputException">The submission contradicts itself.</exception>
    public static string IdOf(Submission submission) => JobRecord.Of(submission).Id;

    public IReadOnlyList<string> MissingMatrices(IReadOnlyList<string> hashes) => Stores.Matrices.Missing(hashes);

    public void PutMatrices(IReadOnlyList<ReadOnlyMemory<byte>> blobs) => Stores.Matrices.PutDurably(blobs);

    public byte[]? GetMatrix(string hash) => Stores.Matrices.GetBlob(hash);

    public Task<JobProgress> SubmitAsync(Submission submission, CancellationToken cancellation) =>
        SubmitAsync(JobRecord.Of(submission), cancellation);

    public Task<JobProgress> SubmitAsync(JobSpec work, CancellationToken cancellation) =>
        SubmitAsync(JobRecord.Of(work) with { HoldsBlobs = true }, cancellation);

    public IEnumerable<MeasureResult?[]> StoredResults(JobSpec work) => Stores.Results.Read(work);

    public Task<JobProgress?> ProgressAsync(string id, CancellationToken cancellation) =>
        RequestAsync(id, JobVerb.Progress, cancellation);

    public IReadOnlyList<JobListing> List() => Stores.Jobs.List();

    public Task<JobProgress?> CancelAsync(string id, CancellationToken cancellation) =>
        RequestAsync(id, JobVerb.Cancel, cancellation);

    public async Task<bool> DeleteAsync(string id, CancellationToken cancellation) =>
        await RequestAsync(id, JobVerb.Delete, cancellation) is not null;

    public Submission? GetSubmission(string id) => IsId(id) ? Stores.Jobs.Submission(id) : null;

    public IEnumerable<NetworkResult> Results(Submission submission, JobProgress finished)
    {
        // The stored spec has the keys that the job really used, even if another version planned it.
        var plan = new JobPlan(submission);
        var spec = Stores.Jobs.Spec(finished.Id) ?? throw new InputException($"Job {finished.Id} was deleted. Submit it again.");
        var failures = finished.Failures.ToDictionary(failure => failure.Network, failure => failure.Reason);
        using var stored = Stores.Results.Read(spec).GetEnumerator();
        int index = -1;
        foreach (var network in submission.Study.Networks)
        {
            if (network.Exclusion is not null)
            {
                yield return new NetworkResult(network);
                continue;
            }

            index++;
            yield return stored.MoveNext() && !stored.Current.Contains(null)
                ? plan.Assemble(network, stored.Current!)
                : new NetworkResult(network)
                {
                    Failure = failures.GetValueOrDefault(index, "Its computation failed. Submit it again."),
                };
        }
    }

    public abstract Task<HostStatus> StatusAsync(CancellationToken cancellation);

    public abstract ValueTask DisposeAsync();

    private protected abstract Task<JobReply> AskAsync(JobRequest request, CancellationToken cancellation);

    private protected async Task<JobProgress> SubmitAsync(JobRecord job, CancellationToken cancellation)
    {
        Stores.Matrices.Flush();
        if (Stores.Matrices.Missing(job.Matrices) is [var first, ..] missing)
        {
            throw new InputException(
                $"{missing.Count} of the study's matrices are not stored, such as {first}. Upload them, then submit again.");
        }

        Stores.Jobs.Add(job, DateTimeOffset.UtcNow);
        return await RequestAsync(job.Id, JobVerb.Submit, cancellation)
            ?? throw new HostUnavailableException("The job was deleted while it was being submitted.");
    }

    // Ids become actors' names, so nothing else gets that far.
    private static bool IsId(string id) => id.Length == 16 && id.All(char.IsAsciiHexDigitLower);

    private async Task<JobProgress?> RequestAsync(string id, JobVerb verb, CancellationToken cancellation) =>
        IsId(id) && Stores.Jobs.Has(id) ? (await AskAsync(new JobRequest(id, verb), cancellation)).Progress : null;
}
