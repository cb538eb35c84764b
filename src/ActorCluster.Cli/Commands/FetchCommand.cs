using System.CommandLine;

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
            var context = EventPrinter.Context(parsed, cancellation);
            return ExitCode.Of(
                await FetchWorkflow.RunAsync(connection, parsed.GetRequiredValue(job), parsed.GetValue(output)!, context));
        });
        return command;
    }
}
