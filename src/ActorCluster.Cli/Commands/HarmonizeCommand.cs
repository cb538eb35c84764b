using System.CommandLine;
using ActorCluster.Statistics;

namespace ActorCluster.Cli;

internal sealed class HarmonizeCommand : ICliCommand
{
    public int Order => 85;

    public Command Build()
    {
        var input = new StudyOptionSet(PlanOptions.Reading);
        var output = CommonOptions.Out("The folder for study.csv and the new matrices");
        var site = Parsed.Text("--site", "COLUMN", "The column that names each network's site");
        var model = Parsed.Text("--model", "FORMULA", "The effects to keep, such as \"diagnosis + age\"");
        var na = Parsed.List("--na", "A,B", "Values that mean missing, such as -9999");
        var threads = CommonOptions.Threads();
        site.Required = true;
        var command = new Command("harmonize", "Remove each site's shift and scale from every edge, by ComBat.")
        {
            output, site, model, na,
        };
        input.AddTo(command);
        command.Add(threads);
        command.SetAction((parsed, cancellation) =>
        {
            string folder = parsed.GetRequiredValue(output)!;
            var method = new Harmonization(parsed.GetRequiredValue(site)!, parsed.GetValue(model));
            var context = EventPrinter.Context(parsed, cancellation, threads);
            var reading = input.Read(parsed).Input;
            var sites = HarmonizeWorkflow.Run(reading, method, [.. parsed.GetValue(na) ?? []], folder, context);
            Terminal.Table(["site", "networks", "shift before", "after", "scale before", "after"], sites.Select(Row));
            Terminal.Line("\nA shift is the site's mean edge less the study's, and a scale its spread over the study's.");
            Terminal.Line($"Wrote {HarmonizedFolder.Manifest.In(folder)}");
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static string[] Row(SiteChange site) =>
    [
        site.Site, $"{site.Rows:N0}", $"{site.ShiftBefore:0.0000}", $"{site.ShiftAfter:0.0000}",
        $"{site.ScaleBefore:0.000}", $"{site.ScaleAfter:0.000}",
    ];
}
