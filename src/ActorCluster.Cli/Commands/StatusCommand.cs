using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class StatusCommand : ICliCommand
{
    public int Order => 110;

    public Command Build()
    {
        var (job, server) = (ServerOptionSet.Job(), new ServerOptionSet());
        job.Arity = ArgumentArity.ZeroOrOne;
        var command = new Command("status", "Show a cluster's members and jobs, or how far one job has come.") { job };
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            // Someone who asks how things stand wants to hear of an outage, not to wait it out.
            using var connection = server.Require(parsed);
            connection.RetryFor = TimeSpan.FromSeconds(10);
            var client = new JobClient(connection);
            if (parsed.GetValue(job) is { } wanted)
            {
                string id = await client.FindAsync(wanted, cancellation);
                StatusSummary.Print(await client.ProgressAsync(id, cancellation), await client.OutlineAsync(id, cancellation));
            }
            else
            {
                StatusSummary.Print(await client.ClusterAsync(cancellation));
                StatusSummary.Print(await client.ListAsync(cancellation));
            }

            return ExitCode.OfPrinting;
        });
        return command;
    }
}
