using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class EdgesCommand : ICliCommand
{
    public int Order => 50;

    public Command Build()
    {
        var (input, model) = (new InputOptionSet(), new ModelOptionSet(modelOnly: true, required: true));
        var (output, threads) = (CommonOptions.Out("The folder for the results"), CommonOptions.Threads());
        var minPresence = Parsed.Option<decimal?>(
            "--min-presence", "SHARE", "Skip edges present in under this share of the networks [default: 0.8]", Share);
        var command = new Command("edges", "Fit a model to every edge: statistical parametric networks.") { output };
        model.AddTo(command);
        command.Add(minPresence);
        input.AddTo(command);
        command.Add(threads);
        command.SetAction((parsed, cancellation) =>
        {
            var options = new EdgeOptions(model.Read(parsed)!)
            {
                MinPresence = parsed.GetValue(minPresence) ?? EdgeOptions.DefaultMinPresence,
            };
            var context = EventPrinter.Context(parsed, cancellation, threads);
            EdgesWorkflow.Run(input.Read(parsed), options, parsed.GetRequiredValue(output)!, context);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static decimal? Share(string text)
    {
        double share = Parsed.Number(text);
        if (share is < 0 or > 1)
        {
            throw new FormatException($"'{text}' is not a share from 0 to 1. Write 80% as 0.8.");
        }

        return (decimal)share;
    }
}
