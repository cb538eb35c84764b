using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>All that a protocol is asked to fix: the options of <c>run</c> that name no site's files, and the model.</summary>
internal sealed class ProtocolOptionSet
{
    // The file of --regions is read by the lead, and only what it says goes into the protocol.
    private readonly PlanOptionSet options =
        new(PlanOptions.OfRun.Where(option => !option.Traits.HasFlag(OptionTraits.Local) || option.Name == "--regions"));

    private readonly Option<int?> minCell = CommonOptions.MinCell("Ask sites for this many subjects a cell [default: 5]");
    private readonly Option<bool> edges = new("--edges") { Description = "Ask sites for the sums of every edge too" };

    public void AddTo(Command command)
    {
        options.AddTo(command);
        command.Add(minCell);
        command.Add(edges);
    }

    /// <summary>The only path in it is that of --regions.</summary>
    public ProtocolRequest Read(ParseResult parsed)
    {
        var plan = options.Read(parsed);
        options.CheckMeasuring(parsed, plan);
        options.RefuseModelWithoutFormula(parsed);
        return new ProtocolRequest(
            plan.Input, plan.Analysis, plan.Model, parsed.GetValue(minCell) ?? Disclosure.DefaultMinCell, parsed.GetValue(edges));
    }
}
