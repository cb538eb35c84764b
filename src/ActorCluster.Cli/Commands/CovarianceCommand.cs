using System.CommandLine;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

internal sealed class CovarianceCommand : ICliCommand
{
    public int Order => 55;

    public Command Build()
    {
        var study = new StudyOptionSet(PlanOptions.OfCovariance);
        var options = study.Options;
        options["--permutations"].Description = "Shuffles of the groups [default: 5000]";
        options["--participants"].Description = "A table of covariates, joined by the ids in the tables' first column";
        options["--site"].Description = "Shuffle the groups within its levels [default: a column named like site]";
        var output = CommonOptions.Out("The folder for the results");
        var threads = CommonOptions.Threads();
        var server = new ServerOptionSet();
        var command = new Command("covariance", "Compare groups' structural covariance networks, from a row for each subject");
        study.AddTo(command);
        command.Arguments[0].Description = "Tables with a row for each subject and a column for each region";
        command.Add(output);
        command.Add(threads);
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var plan = study.ReadMeasuring(parsed, protocol: null);
            if (plan.Model is not { Model.Length: > 0 })
            {
                throw new InputException("Name the groups and any covariates in --model, such as --model \"diagnosis + age\".");
            }

            string folder = parsed.GetRequiredValue(output)!;
            using var connection = server.Read(parsed);
            var context = EventPrinter.Context(parsed, cancellation, threads) with { Server = connection };
            var record = await new CovarianceWorkflow(plan, folder, context).RunAsync();
            Print(record, folder);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(CovarianceRecord record, string folder)
    {
        var findings = record.Findings;
        var text = new CovarianceText(record, LabelTable.Read(folder) ?? PrintedNames.None);
        RemarkText.Notes([], findings.Remarks).ToList().ForEach(Terminal.Note);
        Terminal.Warnings(RemarkText.Warnings(findings.Warnings, findings.Remarks));
        ComparisonSummary.Print(text.Grid(findings.In(PlaceKind.Whole)));
        Terminal.Finding($"{text.Finding()}");
    }
}
