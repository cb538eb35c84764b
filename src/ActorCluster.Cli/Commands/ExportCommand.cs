using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class ExportCommand : ICliCommand
{
    public int Order => 70;

    public Command Build()
    {
        var input = new Argument<string>("folder") { HelpName = "DIR", Description = "A result folder" };
        var output = CommonOptions.Out("A new or empty folder");
        var keep = Parsed.List("--keep", "A,B", "The covariates that may leave [default: none]");
        var model = new ModelOptionSet(modelOnly: true);
        var command = new Command(
            "export", "Write what may leave a site: each network's results or, with --model, only estimates")
        {
            input, output, keep,
        };
        model.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            string source = parsed.GetRequiredValue(input), target = parsed.GetValue(output)!;
            var context = EventPrinter.Context(parsed, cancellation);
            Print(ExportWorkflow.Run(source, target, parsed.GetValue(keep) ?? [], model.Read(parsed), context), target);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static void Print(ExportListing listing, string folder)
    {
        Terminal.Warnings(listing.Warnings);
        Terminal.Line($"{folder} holds these files and no others:");
        Terminal.Line();
        Terminal.Table(
            ["file", "bytes", "content"], listing.Files.Select(file => new[] { file.Name, $"{file.Bytes}", file.Content }));
        Terminal.Line();
        string covariates = listing.Withheld.IsEmpty ? "" : $", and the covariates {string.Join(", ", listing.Withheld)}";
        Terminal.Line($"Left out: matrices, paths, reasons and warnings{covariates}.");
    }
}
