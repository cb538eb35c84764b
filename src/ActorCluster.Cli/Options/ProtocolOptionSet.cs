using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>All that a protocol is asked to fix: the options of <c>run</c> that name no site's files, and the model.</summary>
internal sealed class ProtocolOptionSet
{
    private readonly StudyOptionSet study = new(readsFiles: false);
    private readonly ModelOptionSet model = new();
    private readonly Option<int?> minCell = CommonOptions.MinCell("Ask sites for this many subjects a cell [default: 5]");
    private readonly Option<bool> edges = new("--edges") { Description = "Ask sites for the sums of every edge too" };

    public void AddTo(Command command)
    {
        study.AddTo(command);
        model.AddTo(command);
        command.Add(minCell);
        command.Add(edges);
    }

    /// <summary>The only path in it is that of --regions.</summary>
    public ProtocolRequest Read(ParseResult parsed)
    {
        var (input, analysis, _) = study.Read(parsed);
        return new ProtocolRequest(
            input, analysis, model.Read(parsed), parsed.GetValue(minCell) ?? SmallCells.DefaultLimit, parsed.GetValue(edges));
    }
}
