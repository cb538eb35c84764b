using System.IO.Compression;
using ActorCluster.Cluster;
using ActorCluster.Formats;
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
        if (submission.Model is { Permutations: > 0 } model)
        {
            // They can take hours, and would run inside this request where nobody could see or cancel them.
            submission = submission with { Model = model with { Permutations = 0 } };
            File.WriteAllText(
                Path.Combine(folder, "permutations-not-run.txt"),
                $"These tests have no permutations. 'costint fetch {finished.Id} --out DIR' runs them on the cluster.\n");
        }

        if (finished.NetworksFailed > 0)
        {
            string warning =
                $"These results are partial: {finished.NetworksFailed:N0} of {finished.Networks:N0} networks failed.";
            submission = submission with { Study = submission.Study with { Warnings = [warning, .. submission.Study.Warnings] } };
        }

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
    });

    /// <summary>What is written into a folder, in a temporary file that is gone once the stream is closed.</summary>
    public static Stream Of(Action<string> write)
    {
        using var folder = new ScratchFolder();
        write(folder.Path);
        var archive = TemporaryFile.Create();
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
