using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class CompareCommand : ICliCommand
{
    public int Order => 40;

    public Command Build()
    {
        var input = new Argument<string>("DIR|TABLE") { Description = "A result folder, or any table with --outcome" };
        var (model, threads) = (new PlanOptionSet(PlanOptions.OfCompare), CommonOptions.Threads());
        var output = CommonOptions.Out("Where to write the tests [default: into the result folder]", required: false);
        var command = new Command("compare", "Test whether strength and topology differ, with a linear mixed model") { input };
        model.AddTo(command);
        Array.ForEach<Option>([threads, output], command.Add);
        var server = new ServerOptionSet();
        server.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var options = model.ReadModel(parsed);
            string source = parsed.GetRequiredValue(input);
            string? target = parsed.GetValue(output);
            using var connection = server.ReadForPermutations(parsed, options);
            var context = EventPrinter.Context(parsed, cancellation, threads) with { Server = connection };
            CompareWorkflow.Run(source, options, target, context);
            return Task.FromResult(target is null && File.Exists(source) ? ExitCode.OfPrinting : ExitCode.Done);
        });
        return command;
    }
}
