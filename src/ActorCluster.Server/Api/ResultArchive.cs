using System.IO.Compression;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Results;
using ActorCluster.Statistics;
using ActorCluster.Workflows;

namespace ActorCluster.Server;

/// <summary>A result folder as a zip, written by the same code as a command's.</summary>
internal static class ResultArchive
{
    public const string MediaType = "application/zip";

    public static Stream Open(IJobHost host, JobProgress finished, CancellationToken cancellation) => Of(folder =>
    {
        var submission = host.GetSubmission(finished.Id) ?? throw JobRoutes.NoSuchJob(finished.Id);
        var context = WorkflowContext.Silent with { Cancellation = cancellation };
        try
        {
            var results = host.Results(submission, finished);
            Publication.PublishJob(folder, output: "results", (submission, finished), results, host.GetMatrix, context);
        }
        catch (ModelException error)
        {
            // Failed networks can leave too few rows for the model. The tables and the report are there all the same.
            File.WriteAllText(Path.Combine(folder, "model-not-fitted.txt"), error.Message + "\n");
        }

        // Permutations keep their work there.
        File.Delete(Path.Combine(folder, LocalHost.FileName));
    });

    /// <summary>What is written into a folder, in a temporary file that is gone once the stream is closed.</summary>
    public static Stream Of(Action<string> write)
    {
        using var folder = new ScratchFolder();
        write(folder.Path);
        var archive = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            ZipFile.CreateFromDirectory(folder.Path, archive);
            archive.Position = 0;
            return archive;
        }
        catch
        {
            archive.Dispose();
            throw;
        }
    }
}
