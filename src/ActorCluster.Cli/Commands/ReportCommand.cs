using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class ReportCommand : ICliCommand
{
    public int Order => 60;

    public Command Build()
    {
        var folder = new Argument<string>("folder")
        {
            HelpName = "DIR",
            Description = "A folder that run, merge, export, fetch, compare or edges wrote",
        };
        var command = new Command("report", "Write report.html again, and its figures as SVG, PDF and PNG") { folder };
        command.SetAction(parsed => ReportWorkflow.Run(parsed.GetRequiredValue(folder), EventPrinter.Context(parsed, default)));
        return command;
    }
}
