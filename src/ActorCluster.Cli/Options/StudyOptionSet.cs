using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>A study's files with the options of a plan, for a command that reads networks.</summary>
internal sealed class StudyOptionSet(params IEnumerable<PlanOption>[] groups)
{
    private readonly Argument<string[]> inputs = InputPaths.Argument();

    public PlanOptionSet Options { get; } = new(groups);

    public void AddTo(Command command)
    {
        command.Add(inputs);
        command.Add(Parsed.Text(CommandWords.InputsFrom, "FILE", "More inputs, one path on each line"));
        Options.AddTo(command);
    }

    /// <param name="defaults">What stands where an option is not given.</param>
    public Plan Read(ParseResult parsed, Plan? defaults = null)
    {
        var plan = Options.Read(parsed, defaults);
        return plan with { Input = plan.Input with { Inputs = [.. parsed.GetPaths(inputs)] } };
    }

    /// <summary>The plan of a command that measures, and so takes <see cref="PlanOptions.Measuring"/>.</summary>
    public Plan ReadMeasuring(ParseResult parsed, Protocol? protocol)
    {
        var plan = Read(parsed, protocol is null ? null : new Plan(protocol.Input, protocol.Analysis));
        Options.CheckMeasuring(parsed, plan, hasProtocol: protocol is not null);
        protocol?.Enforce(plan.Input, plan.Analysis);
        return plan;
    }
}
