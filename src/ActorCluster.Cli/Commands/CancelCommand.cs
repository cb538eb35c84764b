using System.CommandLine;
using ActorCluster.Jobs;

namespace ActorCluster.Cli;

internal sealed class CancelCommand : ICliCommand
{
    public int Order => 130;

    public Command Build()
    {
        var (job, server) = (ServerOptionSet.Job(), new ServerOptionSet());
        var command = new Command("cancel", "Stop a job on a cluster, and keep what it has computed.") { job };
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var connection = server.Require(parsed);
            var client = new JobClient(connection);
            string id = await client.FindAsync(parsed.GetRequiredValue(job), cancellation);
            var progress = await client.CancelAsync(id, cancellation);
            Terminal.Line(progress.Status == JobStatus.Finished
                ? $"Job {progress.Id} had already finished."
                : $"Cancelled job {progress.Id} with {progress.NetworksDone:N0} of {progress.Networks:N0} networks done. "
                    + "The command that started it resumes it.");
            return ExitCode.Done;
        });
        return command;
    }
}
