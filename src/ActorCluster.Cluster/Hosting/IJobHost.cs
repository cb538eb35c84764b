using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// The actors and their database, in one process or as one node of a cluster. While the database or a coordinator is away,
/// any member may throw <see cref="HostUnavailableException"/>; every call is safe to repeat.
/// </summary>
public interface IJobHost : IAsyncDisposable
{
    /// <summary>Completes when the actors have stopped, also of their own accord, as a downed node's do.</summary>
    Task Stopped { get; }

    /// <summary>Those of the matrices that the store lacks.</summary>
    IReadOnlyList<string> MissingMatrices(IReadOnlyList<string> hashes);

    /// <summary>Stores matrices durably, each under its SHA-256.</summary>
    void PutMatrices(IReadOnlyList<ReadOnlyMemory<byte>> blobs);

    byte[]? GetMatrix(string hash);

    /// <summary>Starts a job, or attaches to the same one, clearing its failures and its cancellation.</summary>
    /// <exception cref="Formats.InputException">The submission contradicts itself, or lacks a stored matrix.</exception>
    Task<JobProgress> SubmitAsync(Submission submission, CancellationToken cancellation);

    /// <summary>The same for work that is not a study's, such as permutations. Its blobs must be stored, as matrices are.</summary>
    Task<JobProgress> SubmitAsync(JobSpec work, CancellationToken cancellation);

    /// <summary>For each input of some work, each measure's result, whichever job stored it. Null where there is none yet.</summary>
    IEnumerable<MeasureResult?[]> StoredResults(JobSpec work);

    /// <summary>Null if there is no such job, as with the other members that take an id.</summary>
    Task<JobProgress?> ProgressAsync(string id, CancellationToken cancellation);

    /// <summary>The newest first.</summary>
    IReadOnlyList<JobListing> List();

    Task<JobProgress?> CancelAsync(string id, CancellationToken cancellation);

    /// <summary>Forgets a job, with the matrices and results that no other job needs.</summary>
    Task<bool> DeleteAsync(string id, CancellationToken cancellation);

    Submission? GetSubmission(string id);

    /// <summary>
    /// A finished job's networks in input order, the excluded and failed ones too, read as they are enumerated.
    /// </summary>
    IEnumerable<NetworkResult> Results(Submission submission, JobProgress finished);

    Task<HostStatus> StatusAsync(CancellationToken cancellation);
}

public sealed record JobListing(string Id, JobStatus Status, int Networks, DateTimeOffset Submitted);

/// <summary>A fault that passes: trying again later may succeed.</summary>
public sealed class HostUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
