using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class DemoCommand : ICliCommand
{
    public int Order => 10;

    public Command Build()
    {
        var output = CommonOptions.Out("Where to put the study and its results [default: costint-demo]", required: false);
        var threads = CommonOptions.Threads();
        var command = new Command("demo", "Simulate and run three studies, which differ in strength, in noise and in wiring.")
        {
            output, threads,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var context = EventPrinter.Context(parsed, cancellation, threads);
            int status = ExitCode.Done;
            foreach (var (index, story) in DemoWorkflow.Stories.Index())
            {
                Terminal.Line($"{(index == 0 ? "" : "\n")}A simulated study, {index + 1} of {DemoWorkflow.Stories.Length}. "
                    + $"{story.Title}.");
                var summary = await DemoWorkflow.RunAsync(story, parsed.GetValue(output) ?? "costint-demo", context);
                status = Math.Max(status, ExitCode.Of(summary));
            }

            return status;
        });
        return command;
    }
}
