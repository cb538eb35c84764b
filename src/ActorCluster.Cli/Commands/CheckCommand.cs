using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class CheckCommand : ICliCommand
{
    public int Order => 30;

    public Command Build()
    {
        var (options, model, threadCount) = (new StudyOptionSet(), new ModelOptionSet(), CommonOptions.Threads());
        var protocol = Parsed.Text("--write-protocol", "FILE", "Save the options, regions, levels and weights, for --protocol");
        var command = new Command("check", "Read and screen a study as 'run' would, and say what was understood.");
        options.AddTo(command);
        model.AddTo(command);
        command.Add(protocol);
        command.Add(threadCount);
        command.Add(CommonOptions.Out("Ignored, so that a run can be checked by changing one word", required: false));
        command.SetAction((parsed, cancellation) =>
        {
            var (input, analysis) = options.Read(parsed);
            var context = EventPrinter.Context(parsed, cancellation, threadCount) with { Tell = Print };
            var check = new CheckWorkflow(input, analysis, context)
            {
                Model = model.Read(parsed),
                ProtocolFile = parsed.GetValue(protocol),
            };
            var (study, seconds) = check.Run();
            StudyListing.PrintTotals(study);
            Terminal.Line(
                $"Time:       an estimated {Wording.Duration(seconds)} of computing on {Wording.Count(context.Threads, "thread")}");
            if (check.ProtocolFile is not { } path)
            {
                return Task.FromResult(ExitCode.OfPrinting);
            }

            Terminal.Line($"Protocol:   {path}");
            return Task.FromResult(ExitCode.Done);
        });
        return command;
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
