using System.IO.Compression;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Results;
using ActorCluster.Workflows;

namespace ActorCluster.Server;

/// <summary>A result folder as a zip, written by the same code as a local run's.</summary>
internal static class ResultArchive
{
    /// <summary>The archive, in a temporary file that is gone once the stream is closed.</summary>
    public static Stream Open(IJobHost host, JobProgress finished, CancellationToken cancellation)
    {
        var submission = host.GetSubmission(finished.Id) ?? throw JobRoutes.NoSuchJob(finished.Id);
        var folder = Directory.CreateTempSubdirectory("costint-");
        var archive = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            var run = new RunRecord(submission.Study, submission.Analysis) { NetworksReused = finished.NetworksReused };
            var context = WorkflowContext.Silent with { Cancellation = cancellation };
            Publication.Publish(folder.FullName, run, host.Results(submission, finished), model: null, host.GetMatrix, context);
            ZipFile.CreateFromDirectory(folder.FullName, archive);
            archive.Position = 0;
            return archive;
        }
        catch
        {
            archive.Dispose();
            throw;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
