using System.CommandLine;
using ActorCluster.Statistics;

namespace ActorCluster.Cli;

internal sealed class HarmonizeCommand : ICliCommand
{
    public int Order => 85;

    public Command Build()
    {
        var input = new StudyOptionSet(
            PlanOptions.Reading, PlanOptions.Modelling.Named("--where"), PlanOptions.Modelling.Named("--na"));
        var output = CommonOptions.Out("The folder for study.csv and the new matrices");
        var site = Parsed.Text("--site", "COLUMN", "The column that names each network's site");
        var model = Parsed.Text("--model", "FORMULA", "The effects to keep, such as \"diagnosis + age\"");
        var threads = CommonOptions.Threads();
        site.Required = true;
        var command = new Command("harmonize", "Remove each site's shift and scale from every edge, by ComBat.")
        {
            output, site, model,
        };
        input.AddTo(command);
        command.Add(threads);
        command.SetAction((parsed, cancellation) =>
        {
            string folder = parsed.GetRequiredValue(output)!;
            var context = EventPrinter.Context(parsed, cancellation, threads);
            var reading = input.Read(parsed).Input;
            var kept = input.Options.ReadModel(parsed) with
            {
                Model = Accents.Compose(parsed.GetValue(model) ?? ""),
                Site = Accents.Compose(parsed.GetRequiredValue(site)!),
                AsWritten = reading.AsWritten,
            };
            var sites = HarmonizeWorkflow.Run(reading, kept, folder, context);
            Terminal.Table(["site", "networks", "shift before", "after", "scale before", "after"], sites.Select(Row));
            Terminal.Line("\nA shift is the site's mean edge minus the study's, and a scale its spread over the study's.");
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
