using System.CommandLine;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>All that <c>run</c> and <c>check</c> have in common: what to read, and what to measure on it.</summary>
/// <param name="readsFiles">False for what a protocol is to fix, which names neither inputs nor another protocol.</param>
internal sealed class StudyOptionSet(bool readsFiles = true)
{
    private readonly InputOptionSet input = new(readsFiles);
    private readonly AnalysisOptionSet analysis = new();
    private readonly Option<CostDomain[]?> costs = Parsed.Option<CostDomain[]?>(
        "--costs", "LO:HI,K,…", "Cost domains and single costs [default: 0:1]", Domains);
    private readonly Option<string?> protocol = CommonOptions.Protocol();

    public void AddTo(Command command)
    {
        input.AddTo(command);
        command.Add(costs);
        analysis.AddTo(command);
        if (readsFiles)
        {
            command.Add(protocol);
        }
    }

    public (InputOptions Input, AnalysisOptions Analysis, Protocol? Protocol) Read(ParseResult parsed)
    {
        var agreed = parsed.GetValue(protocol) is { } path ? Protocol.Read(path) : null;
        var reading = input.Read(parsed, agreed?.Input);
        var measuring = analysis.Read(parsed, agreed?.Analysis);
        if (parsed.GetValue(costs) is { Length: > 0 } domains)
        {
            reading = reading with { Costs = [.. domains] };
        }
        else if (agreed is null
            && measuring.Metrics.FirstOrDefault(name => Metrics.Find(name)!.IsNullNormalized) is { } normalized)
        {
            throw new InputException(
                $"{normalized} explodes at low cost, so it has no default domain. Give one, such as --costs 0.1:0.5. "
                    + "Add --method adaptive, which is far faster than the default.");
        }

        agreed?.Enforce(reading, measuring);
        return (reading, measuring, agreed);
    }

    private static CostDomain[] Domains(string text)
    {
        CostDomain[] domains = [.. Parsed.Items(text).Select(CostDomain.Parse).Distinct()];
        if (domains.Length > SubmissionRules.MaxDomains)
        {
            throw new FormatException($"There are more domains than the limit of {SubmissionRules.MaxDomains:N0}.");
        }

        return domains;
    }
}
