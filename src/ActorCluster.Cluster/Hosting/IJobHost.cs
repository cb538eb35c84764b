using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// The actors and their database, in one process or as one node of a cluster. While the database or a coordinator is away,
/// any member may throw <see cref="HostUnavailableException"/>; every call is safe to repeat. A fault that needs a person is a
/// <see cref="StoreException"/>.
/// </summary>
public interface IJobHost : INode
{
    IConsortiumHost Consortia { get; }

    UserStore Users { get; }

    /// <summary>Those of the matrices that the store lacks.</summary>
    Task<List<string>> MissingMatricesAsync(IReadOnlyList<string> hashes);

    /// <summary>Stores matrices durably, each under its SHA-256.</summary>
    Task PutMatricesAsync(IReadOnlyList<ReadOnlyMemory<byte>> blobs);

    Task<byte[]?> GetMatrixAsync(string hash);

    /// <summary>Starts a job, or attaches to the same one, clearing its failures and its cancellation.</summary>
    /// <exception cref="InputException">The submission contradicts itself, or lacks a stored matrix.</exception>
    Task<JobProgress> SubmitAsync(Submission submission, User owner, CancellationToken cancellation);

    /// <summary>The same for work that is not a study's, such as permutations. Its blobs must be stored first.</summary>
    Task<JobProgress> SubmitAsync(JobSpec work, IReadOnlyList<string> blobs, User owner, CancellationToken cancellation);

    /// <summary>For each input of some work, each measure's result, whichever job stored it, or null.</summary>
    IAsyncEnumerable<MeasureResult?[]> StoredResultsAsync(JobSpec work);

    /// <summary>Null if there is no such job, as with the other members that take an id.</summary>
    Task<JobProgress?> ProgressAsync(string id, CancellationToken cancellation);

    /// <summary>
    /// A job's progress as its coordinator pushes it, and every two seconds at least. It ends once the job is not running, or is
    /// not there. A slow reader misses all but the latest.
    /// </summary>
    IAsyncEnumerable<JobProgress> WatchAsync(string id, CancellationToken cancellation);

    Task LabelAsync(string id, JobLabel label);

    /// <summary>The newest first.</summary>
    Task<List<JobListing>> ListAsync();

    Task<JobListing?> FindAsync(string id);

    /// <summary>The computing goes on for as long as another user wants it.</summary>
    Task<JobProgress?> CancelAsync(string id, CancellationToken cancellation);

    /// <summary>Forgets a job, with the matrices and results that no other job needs.</summary>
    Task<bool> DeleteAsync(string id, CancellationToken cancellation);

    Task<JobSpec?> GetWorkAsync(string id);

    Task<Submission?> GetSubmissionAsync(string id);

    /// <summary>
    /// A finished job's networks in input order, the excluded and failed ones too, read as they are enumerated. A result that
    /// turns out to be damaged is computed again meanwhile.
    /// </summary>
    /// <exception cref="InputException">The job has been deleted.</exception>
    IAsyncEnumerable<NetworkResult> ResultsAsync(Submission submission, JobProgress finished, CancellationToken cancellation);
}

/// <summary>A fault that passes: trying again later may succeed.</summary>
public sealed class HostUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
