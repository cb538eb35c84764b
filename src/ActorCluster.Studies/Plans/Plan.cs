using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>All that was asked: how to read, what to measure and what to test. <see cref="PlanOptions"/> lists it.</summary>
/// <param name="Model">Null if no option of a model was given.</param>
public sealed record Plan(InputOptions Input, AnalysisOptions Analysis, ModelOptions? Model = null)
{
    private static readonly ModelOptions NoModel = new() { Model = "" };

    public static Plan Default { get; } = new(new InputOptions(), new AnalysisOptions());

    /// <summary>The plan as it came out, with the kind of weights that was found in place of <c>auto</c>.</summary>
    /// <param name="input">Null if it is not known how the files were read.</param>
    public static Plan Of(SharedFacts study, InputOptions? input, AnalysisOptions analysis, ModelOptions? model = null)
    {
        var reading = (input ?? new InputOptions()) with
        {
            Weights = input?.Weights is WeightKind.Covariance or WeightKind.Precision ? input.Weights : study.Weighting.Kind,
            Connect = study.Weighting.Connect,
            Negative = study.Weighting.Negative,
            Costs = [.. study.Domains.Select(domain => domain.Costs)],
        };
        return new Plan(reading, analysis, model);
    }

    /// <param name="value">Of the property's own type, as <see cref="OptionValue.Parse"/> gives it.</param>
    public Plan With(PlanOption option, object? value)
    {
        // Only the copy is changed, before anyone else can see it.
        var copy = new Plan(Input with { }, Analysis with { }, option.IsOfModel ? (Model ?? NoModel) with { } : Model);
        option.Property.SetValue(copy.Part(option.Property.DeclaringType!), value);
        return copy;
    }

    /// <summary>This plan, with another's values of some options.</summary>
    public Plan Taking(IEnumerable<PlanOption> options, Plan other) => options
        .Where(option => !option.IsSameIn(this, other))
        .Aggregate(this, (plan, option) => plan.With(option, option.ValueIn(other)));

    /// <summary>Without all that names or chooses a site's files, which is for each site to say.</summary>
    public Plan WithoutPaths()
    {
        var plan = Taking(PlanOptions.All.Where(option => option.Traits.HasFlag(OptionTraits.Local)), Default);
        return plan with { Input = plan.Input with { Inputs = [] } };
    }

    /// <summary>The options by which two plans measure different things, so that their results would not merge.</summary>
    public IEnumerable<PlanOption> Differences(Plan other) => PlanOptions.Fixed.Where(option => !option.IsSameIn(this, other));

    /// <summary>The words of a command line that asks for this plan, by those options that are not at their defaults.</summary>
    public IEnumerable<string> Words(IEnumerable<PlanOption> options) =>
        options.Where(option => option.IsSetIn(this)).DistinctBy(option => option.Name).SelectMany(each => each.WordsIn(this));

    /// <summary>All options that can change the matrix that a file is read into.</summary>
    public string ReadingKey() => ShellWords.Join(Words(PlanOptions.Reading.Lacking(OptionTraits.AfterReading)));

    internal object Part(Type type)
    {
        if (type == typeof(InputOptions))
        {
            return Input;
        }

        return type == typeof(AnalysisOptions) ? Analysis : Model ?? NoModel;
    }
}
