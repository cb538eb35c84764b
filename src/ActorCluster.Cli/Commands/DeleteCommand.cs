using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class DeleteCommand : ICliCommand
{
    public int Order => 140;

    public Command Build()
    {
        var (job, server) = (ServerOptionSet.Job(), new ServerOptionSet());
        var command =
            new Command("delete", "Remove a job from a cluster, with the matrices and results that no other job needs.") { job };
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var connection = server.Require(parsed);
            await new JobClient(connection).DeleteAsync(parsed.GetRequiredValue(job), cancellation);
            Terminal.Line($"Deleted job {parsed.GetValue(job)}.");
            return ExitCode.Done;
        });
        return command;
    }
}
