using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class CheckCommand : ICliCommand
{
    public int Order => 30;

    public Command Build()
    {
        var options = new StudyOptionSet(PlanOptions.OfRun);
        var (followed, threadCount) = (CommonOptions.Protocol(), CommonOptions.Threads());
        var protocol = Parsed.Text("--write-protocol", "FILE", "Save the options, regions, levels and weights, for --protocol");
        var coverage = Parsed.Text("--write-coverage", "FILE", "Save what 'costint protocol' needs of this site");
        var minCell = CommonOptions.MinCell("In those files, name only levels that this many subjects have [default: 5]");
        var command = new Command("check", "Read and screen a study as 'run' would, and say what was understood.");
        options.AddTo(command);
        command.Add(followed);
        command.Add(protocol);
        command.Add(coverage);
        command.Add(minCell);
        command.Add(threadCount);
        command.Add(CommonOptions.Out("Ignored, so that a run can be checked by changing one word", required: false));
        command.SetAction((parsed, cancellation) =>
        {
            var agreed = parsed.GetProtocol(followed);
            var plan = options.ReadMeasuring(parsed, agreed);
            if (parsed.GetValue(coverage) is null && agreed?.Model is null)
            {
                options.Options.RefuseModelWithoutFormula(parsed);
            }

            var context = EventPrinter.Context(parsed, cancellation, threadCount) with { Tell = Print };
            var check = new CheckWorkflow(plan, context)
            {
                Protocol = agreed,
                CoveragePath = parsed.GetValue(coverage),
                MinCell = parsed.GetValue(minCell) ?? Disclosure.DefaultMinCell,
                ProtocolFile = parsed.GetValue(protocol),
            };
            var result = check.Run();
            var (study, seconds) = result;
            StudyListing.PrintTotals(study);
            string threads = Wording.Count(context.Threads, "thread");
            Terminal.Line($"Time:       an estimated {Wording.Duration(seconds)} of computing on {threads}");
            PrintFiles(check, result);
            return Task.FromResult(result.Coverage is null ? ExitCode.OfPrinting : ExitCode.Done);
        });
        return command;
    }

    private static void PrintFiles(CheckWorkflow check, CheckResult result)
    {
        if (check.ProtocolFile is not null)
        {
            Terminal.Line($"Protocol:   {check.ProtocolFile}");
        }

        if (check.CoveragePath is not null)
        {
            Terminal.Line($"Coverage:   {check.CoveragePath}, which holds:");
            result.Coverage!.Describe().ToList().ForEach(sentence => Terminal.Line($"- {sentence}"));
        }
    }

    private static void Print(WorkflowEvent happened)
    {
        if (happened is not StudyScreened(var study))
        {
            EventPrinter.Print(happened);
            return;
        }

        StudyListing.PrintNetworks(study);
        StudySummary.Print(study, most: int.MaxValue);
    }
}
