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
            var client = new JobClient(connection);
            string id = await client.FindAsync(parsed.GetRequiredValue(job), cancellation);
            await client.DeleteAsync(id, cancellation);
            Terminal.Line($"Deleted job {id}.");
            return ExitCode.Done;
        });
        return command;
    }
}
