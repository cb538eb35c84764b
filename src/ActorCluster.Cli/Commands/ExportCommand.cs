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
    private readonly Option<bool> allowOverlap = CommonOptions.AllowOverlap();
    private readonly Option<bool> pseudonymize = Flag("--pseudonymize", "Give networks and subjects random names [the default]");
    private readonly Option<bool> noPseudonymize = Flag("--no-pseudonymize", "Let their own names leave");
    private readonly Option<bool> nodal = Flag("--nodal", "Let regional values leave, which can identify a person");
    private readonly Option<bool> noNodal = Flag("--no-nodal", "Leave those here [the default]");
    private readonly PlanOptionSet model = new(PlanOptions.Modelling, PlanOptions.Comparing.Named("--site"));

    public int Order => 70;

    public Command Build()
    {
        var command = new Command("export", "Write what may leave a site: sums, a model's estimates, or each network's results")
        {
            input, output, sums, edges, minCell, allowOverlap, keep, pseudonymize, noPseudonymize, nodal, noNodal,
        };
        model.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var request = Read(parsed);
            var context = EventPrinter.Context(parsed, cancellation);
            Print(ExportWorkflow.Run(parsed.GetRequiredValue(input), request, context), request.Target);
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

    private ExportKind KindOf(ParseResult parsed)
    {
        if (parsed.GetValue(sums))
        {
            return ExportKind.Sums;
        }

        Refuse(parsed, [edges, model["--site"]], "belongs to --sums. Add that, or leave it out.");
        model.RefuseModelWithoutFormula(parsed);
        return model.ReadModel(parsed).Model.Length > 0 ? ExportKind.Estimates : ExportKind.Rows;
    }

    private ExportRequest Read(ParseResult parsed)
    {
        var kind = KindOf(parsed);
        if (kind == ExportKind.Rows)
        {
            Refuse(parsed, [minCell, allowOverlap], "belongs to --sums or --model. Rows have no cells: each is one subject's.");
        }
        else
        {
            Refuse(parsed, [keep, pseudonymize, noPseudonymize, nodal, noNodal], NeedsRows);
        }

        // Of two options that contradict each other, the more careful one wins.
        return new ExportRequest(kind, parsed.GetValue(output)!)
        {
            Keep = [.. parsed.GetValue(keep) ?? []],
            Pseudonymize = parsed.GetValue(pseudonymize) || !parsed.GetValue(noPseudonymize),
            Nodal = parsed.GetValue(nodal) && !parsed.GetValue(noNodal),
            Model = model.ReadModel(parsed),
            MinCell = parsed.GetValue(minCell),
            AllowOverlap = parsed.GetValue(allowOverlap),
            Edges = parsed.GetValue(edges),
        };
    }
}
