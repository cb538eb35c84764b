using System.CommandLine;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Reports;
using ActorCluster.Server;

namespace ActorCluster.Cli;

internal sealed class FetchCommand : ICliCommand
{
    public int Order => 120;

    public Command Build()
    {
        var (job, output, server) = (ServerOptionSet.Job(), CommonOptions.Out("Folder for the results"), new ServerOptionSet());
        var command = new Command("fetch", "Wait for a job on a cluster, and write its results.") { job, output };
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var connection = server.Require(parsed);
            return await FetchAsync(connection, parsed.GetRequiredValue(job), parsed.GetValue(output)!, cancellation);
        });
        return command;
    }

    private static async Task<int> FetchAsync(
        ServerConnection connection, string id, string folder, CancellationToken cancellation)
    {
        using var held = new FolderLock(folder);
        ResultWriter.CheckFolder(folder);
        var submission = await new JobClient(connection).SubmissionAsync(id, cancellation);
        JobProgress finished;
        using (var display = new ProgressDisplay(submission.Study))
        {
            finished = await RemoteRun.FollowAsync(connection, id, display.Show, cancellation);
        }

        var run = new RunRecord(submission.Study, submission.Analysis) { NetworksReused = finished.NetworksReused };
        var summary = ResultWriter.Write(folder, run, RemoteRun.Results(connection, id, submission, cancellation));
        RunSummaryTable.Print(summary);
        ReportUpdate.Write(folder);
        return summary.Failures.IsEmpty ? ExitCode.Done : ExitCode.Failed;
    }
}
