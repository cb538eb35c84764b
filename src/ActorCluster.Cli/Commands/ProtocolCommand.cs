using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class ProtocolCommand : ICliCommand
{
    public int Order => 65;

    public Command Build()
    {
        var files = new Argument<string[]>("COVERAGE")
        {
            Description = "Each site's file from 'check --write-coverage'. Its name names the site",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = Parsed.Text("--out", "FILE", "Where to write the protocol");
        output.Required = true;
        var options = new ProtocolOptionSet();
        var command = new Command("protocol", "Write one protocol for several sites, from their coverage") { files, output };
        options.AddTo(command);
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetPaths(files);
            string path = parsed.GetRequiredValue(output)!;
            Print(ProtocolWorkflow.Run(options.Read(parsed), paths, path));
            Terminal.Line($"Wrote {path}. Each site now runs 'costint run INPUT --protocol {Path.GetFileName(path)} --out DIR'.");
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(ProtocolDraft draft)
    {
        var frame = draft.Protocol.Input.Frame!;
        draft.Decisions.ToList().ForEach(Terminal.Note);
        Terminal.Warnings(draft.Warnings);
        Terminal.Line($"Regions: {frame.Regions.Length:N0} of {frame.FileRegions.Length:N0}. "
            + $"Weights: {OptionNames.Of(frame.Weighting.Kind)}.");
        foreach (var region in draft.Dropped)
        {
            Terminal.Line($"Dropped region {region.Name}: {region.Reason}.");
        }

        draft.Protocol.Request().Describe().ToList().ForEach(Terminal.Line);
        Terminal.Line();
        Terminal.Table(
            ["site", "networks", "may lose for a missing region"],
            draft.Sites.Select(site => new[] { site.Site, $"{site.Networks:N0}", Wording.Range([site.AtLeast, site.AtMost]) }));
        Terminal.Line();
    }
}
