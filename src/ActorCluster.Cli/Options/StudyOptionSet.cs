using System.CommandLine;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>All that <c>run</c> and <c>check</c> have in common: what to read, and what to measure on it.</summary>
internal sealed class StudyOptionSet
{
    private readonly InputOptionSet input = new();
    private readonly AnalysisOptionSet analysis = new();
    private readonly Option<CostDomain[]?> costs = Parsed.Option<CostDomain[]?>(
        "--costs", "LO:HI,K,…", "Cost domains and single costs [default: 0:1]", Domains);
    private readonly Option<string?> protocol = Parsed.Text(
        "--protocol", "FILE", "Take options, regions and levels from 'check --write-protocol'");

    public void AddTo(Command command)
    {
        input.AddTo(command);
        command.Add(costs);
        analysis.AddTo(command);
        command.Add(protocol);
    }

    public (InputOptions Input, AnalysisOptions Analysis) Read(ParseResult parsed)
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
                $"{normalized} explodes at low cost, so it has no default domain. Give one, such as --costs 0.1:0.5.");
        }

        agreed?.Enforce(reading, measuring);
        return (reading, measuring);
    }

    private static CostDomain[] Domains(string text) =>
        Parsed.Items(text).Select(CostDomain.Parse).Distinct().ToArray() is { Length: <= SubmissionRules.MaxDomains } domains
            ? domains
            : throw new FormatException($"There are more domains than the limit of {SubmissionRules.MaxDomains:N0}.");
}
