using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class DemoCommand : ICliCommand
{
    public int Order => 10;

    public Command Build()
    {
        var output = CommonOptions.Out("Where to put the study and its results [default: costint-demo]", required: false);
        var threads = CommonOptions.Threads();
        var command = new Command("demo", "Simulate a study of the paper's design, and run all of it.") { output, threads };
        command.SetAction(async (parsed, cancellation) =>
        {
            var design = SimulateWorkflow.DemoDesign;
            Terminal.Line($"A simulated study: {design.Subjects} subjects in {design.Conditions} conditions, "
                + "which differ in strength but not in wiring.");
            var context = EventPrinter.Context(parsed, cancellation, threads);
            return ExitCode.Of(await SimulateWorkflow.DemoAsync(parsed.GetValue(output) ?? "costint-demo", context));
        });
        return command;
    }
}
