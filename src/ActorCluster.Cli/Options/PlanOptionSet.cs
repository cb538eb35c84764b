using System.CommandLine;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>The rows of the table of options that a command takes, and the plan that its command line makes of them.</summary>
internal sealed class PlanOptionSet
{
    private readonly PlanOption[] rows;
    private readonly Dictionary<string, Option> options;

    public PlanOptionSet(params IEnumerable<PlanOption>[] groups)
    {
        rows = [.. groups.SelectMany(group => group)];
        options = rows.DistinctBy(row => row.Name).ToDictionary(row => row.Name, Declare);
    }

    public Option this[string name] => options[name];

    public void AddTo(Command command)
    {
        foreach (var option in options.Values)
        {
            command.Add(option);
        }
    }

    /// <summary>Its model is null unless an option that only a model has was given, and may lack a formula.</summary>
    /// <param name="defaults">What stands where an option is not given, such as a protocol's.</param>
    public Plan Read(ParseResult parsed, Plan? defaults = null)
    {
        var plan = defaults ?? Plan.Default;
        bool hasModel = plan.Model is not null || FirstOfModel(parsed) is not null;
        foreach (var row in rows.Where(row => IsGiven(parsed, row) && (hasModel || !row.IsOfModel)))
        {
            plan = plan.With(row, parsed.GetResult(options[row.Name])!.GetValueOrDefault<object?>());
        }

        return plan;
    }

    /// <summary>Without --model its formula is empty, for a protocol's to take its place.</summary>
    public ModelOptions ReadModel(ParseResult parsed) =>
        Read(parsed, Plan.Default with { Model = new ModelOptions { Model = "" } }).Model!;

    /// <summary>Refuses what cannot be measured, before any file is read.</summary>
    public void CheckMeasuring(ParseResult parsed, Plan plan, bool hasProtocol = false)
    {
        SubmissionRules.Check(plan.Analysis);
        bool hasDomain = hasProtocol || parsed.GetResult(options["--costs"]) is not null;
        if (!hasDomain && plan.Analysis.Metrics.FirstOrDefault(name => Metrics.Find(name)!.IsNullNormalized) is { } normalized)
        {
            throw new InputException(
                $"{normalized} explodes at low cost, so it has no default domain. Give one, such as --costs 0.1:0.5.");
        }
    }

    /// <summary>For a command line that has no protocol to take a formula from.</summary>
    public void RefuseModelWithoutFormula(ParseResult parsed)
    {
        if (FirstOfModel(parsed) is { Name: not "--model" } stray)
        {
            throw new InputException($"{stray.Name} belongs to a model. Give one with --model.");
        }
    }

    private static Option Declare(PlanOption row)
    {
        if (row.Value.IsFlag)
        {
            return new Option<bool>(row.Name) { Description = row.Help };
        }

        var option = Parsed.Repeated(row.Name, row.Value.Name, row.Help, row.Value.Parse);
        option.Arity = row.Value.IsRepeated ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne;
        option.CompletionSources.Add([.. row.Value.Choices]);
        return option;
    }

    private bool IsGiven(ParseResult parsed, PlanOption row) => parsed.GetResult(options[row.Name]) is { Implicit: false };

    private PlanOption? FirstOfModel(ParseResult parsed) =>
        Array.Find(rows, row => IsGiven(parsed, row) && rows.Named(row.Name).All(each => each.IsOfModel));
}
