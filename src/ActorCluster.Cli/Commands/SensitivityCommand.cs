using System.CommandLine;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

internal sealed class SensitivityCommand : ICliCommand
{
    private const int MostRows = 40;

    public int Order => 57;

    public Command Build()
    {
        var study = new StudyOptionSet(PlanOptions.OfRun);
        study.Options["--model"].Required = true;
        var (output, threads) = (CommonOptions.Out("The folder for the results"), CommonOptions.Threads());
        var vary = new Option<string[]>("--vary")
        {
            HelpName = "OPTION=VALUE",
            Description = "One variant, such as negative=absolute. May be repeated [default: those that suit the study]",
        };
        var grid = new Option<bool>("--grid") { Description = "Cross the values of different options" };
        var store = Parsed.Text("--store", "DIR", "Keep the database there, such as in a run's folder, to reuse its work");
        var command = new Command("sensitivity", "Ask the same question under other reasonable choices.") { output, vary, grid };
        study.AddTo(command);
        command.Add(store);
        command.Add(threads);
        command.SetAction(async (parsed, cancellation) =>
        {
            var context = EventPrinter.Context(parsed, cancellation, threads) with { Tell = Print };
            var plan = study.ReadMeasuring(parsed, protocol: null);
            var record = await new SensitivityWorkflow(plan, parsed.GetRequiredValue(output)!, context)
            {
                Choices = [.. (parsed.GetValue(vary) ?? []).Select(Choice.Parse)],
                IsGrid = parsed.GetValue(grid),
                StoreFolder = parsed.GetValue(store),
            }.RunAsync();
            return record.Findings.Remarks.OfType<NetworksFailed>().Any() ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static void Print(WorkflowEvent happened)
    {
        if (happened is not SensitivityFound(var record, var names))
        {
            EventPrinter.Print(happened);
            return;
        }

        var grid = SensitivityText.Grid(record.Variants.Take(MostRows), record.Variants[0]);
        Terminal.Table(grid.Header, grid.Rows.Select(row => (IReadOnlyList<string>)row));
        Terminal.Line("sensitivity.csv has every variant and outcome, and why a variant could not run.");
        Terminal.Line();
        Terminal.Finding($"{SensitivityText.Finding(record, names)}");
    }
}
