using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// A host's reads for code that writes tables and reports, which is synchronous. On a node, call them from a thread of their own.
/// </summary>
public static class BlockingHost
{
    public static IEnumerable<NetworkResult> Results(
        this IJobHost host, Submission submission, JobProgress finished, CancellationToken cancellation = default) =>
        host.ResultsAsync(submission, finished, cancellation).ToBlockingEnumerable(cancellation);

    public static IEnumerable<MeasureResult?[]> StoredResults(this IJobHost host, JobSpec work) =>
        host.StoredResultsAsync(work).ToBlockingEnumerable();

    public static Submission? GetSubmission(this IJobHost host, string id) =>
        host.GetSubmissionAsync(id).GetAwaiter().GetResult();

    public static byte[]? GetMatrix(this IJobHost host, string hash) => host.GetMatrixAsync(hash).GetAwaiter().GetResult();
}
