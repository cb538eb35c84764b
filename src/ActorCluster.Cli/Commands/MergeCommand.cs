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
        var threads = CommonOptions.Threads();
        var options = new PlanOptionSet(PlanOptions.All.Named("--min-presence"), PlanOptions.Modelling.Named("--as-written"));
        var command = new Command("merge", "Join result folders or exports, or pool exports made with --sums or --model")
        {
            inputs, output, threads,
        };
        options.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var context = EventPrinter.Context(parsed, cancellation, threads);
            var asked = options.ReadModel(parsed);
            new MergeWorkflow(parsed.GetValue(output)!, context) { MinPresence = asked.MinPresence, AsWritten = asked.AsWritten }
                .Run(parsed.GetRequiredValue(inputs));
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }
}
