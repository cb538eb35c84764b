using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class ExportCommand : ICliCommand
{
    private const string NeedsRows =
        "is for an export of rows, and one with --sums or --model has no row of any subject. Give one of them.";

    private readonly Argument<string> input = new("folder") { HelpName = "DIR", Description = "A result folder" };
    private readonly Option<string?> output = CommonOptions.Out("A new or empty folder");
    private readonly Option<bool> sums = Flag("--sums", "Only the sums from which 'merge' fits the pooled model exactly");
    private readonly Option<bool> edges = Flag("--edges", "With --sums: also those of every edge");
    private readonly Option<int?> minCell = CommonOptions.MinCell("With a model: refuse a cell of fewer subjects [default: 5]");
    private readonly Option<string[]?> keep = Parsed.List("--keep", "A,B", "The covariates that may leave [default: none]");
    private readonly Option<bool> pseudonymize = Flag("--pseudonymize", "Give networks and subjects random names");
    private readonly Option<bool> noNodal = Flag("--no-nodal", "Leave each network's values by region here");
    private readonly PlanOptionSet model = new(PlanOptions.Modelling, PlanOptions.Comparing.Named("--site"));

    public int Order => 70;

    public Command Build()
    {
        var command = new Command("export", "Write what may leave a site: sums, a model's estimates, or each network's results")
        {
            input, output, sums, edges, minCell, keep, pseudonymize, noNodal,
        };
        model.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            Print(Run(parsed, EventPrinter.Context(parsed, cancellation)), parsed.GetValue(output)!);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    private static void Refuse(ParseResult parsed, Option[] options, string why)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException($"{given.Name} {why}");
        }
    }

    private static void Print(ExportListing listing, string folder)
    {
        Terminal.Warnings(Reports.RemarkText.Warnings(listing.Warnings, listing.Remarks));
        Terminal.Line($"{folder} holds these files and no others:");
        Terminal.Line();
        Terminal.Table(
            ["file", "bytes", "content"], listing.Files.Select(file => new[] { file.Name, $"{file.Bytes}", file.Content }));
        Terminal.Line();
        listing.Contents.ToList().ForEach(sentence => Terminal.Line($"- {sentence}"));
        Terminal.Line();
        string covariates = listing.Withheld.IsEmpty ? "" : $", and the covariates {string.Join(", ", listing.Withheld)}";
        Terminal.Line($"Left out: matrices, paths, reasons and warnings{covariates}.");
    }

    private ExportListing Run(ParseResult parsed, WorkflowContext context)
    {
        string source = parsed.GetRequiredValue(input), target = parsed.GetValue(output)!;
        if (parsed.GetValue(sums))
        {
            Refuse(parsed, [keep, pseudonymize, noNodal], NeedsRows);
            var request = new SumsExportRequest(source, target)
            {
                Model = model.ReadModel(parsed),
                MinCell = parsed.GetValue(minCell),
                Edges = parsed.GetValue(edges),
            };
            return SumsExportWorkflow.Run(request, context);
        }

        Refuse(parsed, [edges, model["--site"]], "belongs to --sums. Add that, or leave it out.");
        model.RefuseModelWithoutFormula(parsed);
        if (model.Read(parsed).Model is { } options)
        {
            Refuse(parsed, [keep, pseudonymize, noNodal], NeedsRows);
            return ExportWorkflow.Estimates(source, target, options, parsed.GetValue(minCell));
        }

        Refuse(parsed, [minCell], "belongs to --sums or --model. Rows have no cells: each is one subject's.");
        return ExportWorkflow.Rows(
            source, target, parsed.GetValue(keep) ?? [], parsed.GetValue(pseudonymize), !parsed.GetValue(noNodal), context);
    }
}
