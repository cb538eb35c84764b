using System.CommandLine;
using ActorCluster.Formats;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

internal sealed class EdgesCommand : ICliCommand
{
    public int Order => 50;

    public Command Build()
    {
        var (input, model) = (new InputOptionSet(), new ModelOptionSet(modelOnly: true, required: true));
        var (output, threads) = (CommonOptions.Out("The folder for the results"), CommonOptions.Threads());
        var minPresence = Parsed.Option<decimal?>(
            "--min-presence", "SHARE", "Skip edges present in under this share of the networks [default: 0.8]", Share);
        var command = new Command("edges", "Fit a model to every edge: statistical parametric networks.") { output };
        model.AddTo(command);
        command.Add(minPresence);
        input.AddTo(command);
        command.Add(threads);
        command.SetAction((parsed, cancellation) =>
        {
            var options = model.Read(parsed)! with { Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount };
            var request = new EdgeRequest(options, parsed.GetRequiredValue(output)!)
            {
                MinPresence = parsed.GetValue(minPresence) ?? EdgeRequest.DefaultMinPresence,
                Command = [.. parsed.Tokens.Select(token => token.Value)],
            };
            EdgeAnalysis.Check(request);

            // No level is measured, so no network is too sparse.
            using var store = new TemporaryStudyStore();
            var study = StudyLoader.Load(input.Read(parsed) with { Costs = [] }, store, options.Threads.Value, cancellation);
            StudySummary.Print(study);
            Print(EdgeAnalysis.Run(study, store, request, cancellation), study, request.Folder);
            ReportUpdate.Write(request.Folder);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static decimal? Share(string text) => Parsed.Number(text) is >= 0 and <= 1 and var share
        ? (decimal)share
        : throw new FormatException($"'{text}' is not a share from 0 to 1. Write 80% as 0.8.");

    private static void Print(EdgeRecord record, Study study, string folder)
    {
        foreach (string decision in record.Decisions.Except(study.Decisions))
        {
            Terminal.Note(decision);
        }

        Terminal.Warnings(record.Warnings.Except(study.Warnings));
        Terminal.Line(
            $"Fitted {record.Model} to the {record.Scale} of {record.EdgesTested:N0} edges in {record.Networks:N0} networks.");
        Terminal.Line($"The term of interest is {record.Term}.\n");
        Terminal.Table(
            ["kind", "term or level", "networks", $"edges with q < {EdgeRecord.Rate}"],
            [.. Rows("differential", record.Differential), .. Rows("mean", record.Mean)]);
        Terminal.Line($"\nWrote edges.csv, mean_edges.csv and brainnet/ in {folder}.");
    }

    private static IEnumerable<string[]> Rows(string kind, IEnumerable<EdgeNetwork> networks) =>
        networks.Select(network => new[] { kind, network.Name, $"{network.Networks:N0}", $"{network.Edges:N0}" });
}
