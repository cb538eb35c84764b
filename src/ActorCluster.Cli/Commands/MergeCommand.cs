using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class MergeCommand : ICliCommand
{
    public int Order => 80;

    public Command Build()
    {
        var inputs = new Argument<string[]>("folders")
        {
            HelpName = "DIR",
            Description = "Result folders or exports that measured the same thing",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = CommonOptions.Out("Folder for the merged results");
        var (minPresence, threads) = (CommonOptions.MinPresence(), CommonOptions.Threads());
        var command = new Command("merge", "Join result folders or exports, or pool exports made with --sums or --model")
        {
            inputs, output, minPresence, threads,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var context = EventPrinter.Context(parsed, cancellation, threads);
            MergeWorkflow.Run(parsed.GetRequiredValue(inputs), parsed.GetValue(output)!, context, parsed.GetValue(minPresence));
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }
}
