using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class BidsCommand : ICliCommand
{
    public int Order => 25;

    public Command Build()
    {
        var derivatives = new Argument<string>("DERIVATIVES") { Description = "A pipeline's output, such as XCP-D's" };
        var output = new Argument<string>("OUT") { Description = "The folder for sub-LABEL/ and group/" };
        var level = new Argument<string>("LEVEL") { Description = "participant measures each one; group also tests them" };
        level.AcceptOnlyFromAmong("participant", "group");
        var labels = new Option<string[]>("--participant-label", "--participant_label")
        {
            Description = "Only these participants [default: all]",
            HelpName = "LABEL…",
            AllowMultipleArgumentsPerToken = true,
        };
        var options = new PlanOptionSet(PlanOptions.OfRun);
        var threads = CommonOptions.Threads();
        var command = new Command("bids", "Run as a BIDS App on a folder of derivatives.") { derivatives, output, level, labels };
        options.AddTo(command);
        command.Add(threads);
        command.SetAction(async (parsed, cancellation) =>
        {
            var plan = options.Read(parsed);
            options.CheckMeasuring(parsed, plan);
            options.RefuseModelWithoutFormula(parsed);
            var app = new BidsWorkflow(
                parsed.GetRequiredValue(derivatives), parsed.GetRequiredValue(output), plan, parsed.GetValue(labels) ?? [],
                EventPrinter.Context(parsed, cancellation, threads));
            var summaries = parsed.GetValue(level) == "group" ? [await app.GroupAsync()] : await app.ParticipantsAsync();
            return summaries.Select(ExitCode.Of).DefaultIfEmpty(ExitCode.Done).Max();
        });
        return command;
    }
}
