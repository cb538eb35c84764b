using System.CommandLine;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

internal sealed class MergeCommand : ICliCommand
{
    public int Order => 80;

    public Command Build()
    {
        var inputs = new Argument<string[]>("folders")
        {
            HelpName = "DIR",
            Description = "Result folders or exports that measured the same thing",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = CommonOptions.Out("Folder for the merged results");
        var command =
            new Command("merge", "Join result folders or exports, or pool exports made with --model") { inputs, output };
        command.SetAction((parsed, cancellation) =>
        {
            string target = parsed.GetValue(output)!;
            var merged =
                Merge.Run(parsed.GetRequiredValue(inputs), target, [.. parsed.Tokens.Select(token => token.Value)], cancellation);
            Terminal.Warnings(merged.Warnings);
            if (merged.Joined is { } joined)
            {
                RunSummaryTable.Print(joined);
            }
            else
            {
                Terminal.Line($"Wrote sites.csv and pooled.csv in {target}");
                ComparisonSummary.Print(ComparisonText.Pooled(merged.Pooled));
            }

            ReportUpdate.Write(target, matrices: null);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }
}
