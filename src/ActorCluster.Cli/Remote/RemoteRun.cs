using System.Diagnostics;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Server;

namespace ActorCluster.Cli;

/// <summary>The steps of a run on a cluster, with what the user is told along the way.</summary>
internal static class RemoteRun
{
    /// <summary>Finds a wrong address or token before any file is read.</summary>
    public static Task CheckAsync(ServerConnection connection, CancellationToken cancellation) =>
        new JobClient(connection).ClusterAsync(cancellation);

    /// <summary>Uploads the matrices that the cluster lacks, and returns the job's id.</summary>
    public static async Task<string> SubmitAsync(
        ServerConnection connection, Submission submission, IStudyStore matrices, CancellationToken cancellation)
    {
        var quiet = Stopwatch.StartNew();
        return (await new JobClient(connection).SubmitAsync(submission, matrices.GetBlob, Uploading, cancellation)).Id;

        void Uploading(int sent, int lacking)
        {
            if (sent == 0 || quiet.Elapsed.TotalSeconds >= 5)
            {
                quiet.Restart();
                Terminal.Note(lacking == 0 ? "The cluster has every matrix already."
                    : sent == 0 ? $"Uploading {lacking:N0} {(lacking == 1 ? "matrix" : "matrices")}."
                    : $"Uploaded {sent:N0} of {lacking:N0}.");
            }
        }
    }

    /// <summary>Returns when the job has finished. An interruption leaves it running, and says so.</summary>
    public static async Task<JobProgress> FollowAsync(
        ServerConnection connection, string id, Action<JobProgress> show, CancellationToken cancellation)
    {
        try
        {
            return await new JobClient(connection).FollowAsync(id, show, cancellation);
        }
        catch (OperationCanceledException)
        {
            Terminal.Note($"Job {id} goes on in the cluster. 'costint fetch' gets its results, and 'costint cancel' stops it.");
            throw;
        }
    }

    /// <summary>A finished job's results, downloaded as they are enumerated.</summary>
    public static IEnumerable<NetworkResult> Results(
        ServerConnection connection, string id, Submission submission, CancellationToken cancellation) =>
        new JobClient(connection).ResultsAsync(id, submission.Study, cancellation).ToBlockingEnumerable(cancellation);
}
