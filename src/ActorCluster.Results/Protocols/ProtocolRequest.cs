using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>The question that a protocol asks: all of it but what the sites' coverage decides.</summary>
/// <param name="Model">Null leaves the model to later commands.</param>
/// <param name="MinCell">Sites may raise their limit to this, and never lower it for it.</param>
/// <param name="Edges">Whether sums of every edge are asked for too.</param>
public sealed record ProtocolRequest(
    InputOptions Input, AnalysisOptions Analysis, ModelOptions? Model, int MinCell = Disclosure.DefaultMinCell,
    bool Edges = false)
{
    private const int MostCharacters = 10_000;

    /// <summary>Without all that names or chooses a site's files, which is for each site to say.</summary>
    public ProtocolRequest WithoutPaths()
    {
        var (input, _, model) = new Plan(Input, Analysis, Model).WithoutPaths();
        return this with { Input = input with { Frame = null }, Model = model is null ? null : model with { IsShared = false } };
    }

    public byte[] ToBytes() => SharedJson.ToBytes(this);

    /// <summary>It may come from another site, so nothing is taken on trust.</summary>
    /// <exception cref="InputException">It names a file, or an option is out of range.</exception>
    /// <exception cref="ModelException">The model, its term or a filter cannot be read.</exception>
    public void Check()
    {
        if (Input.Inputs.IsDefault || Input.Costs.IsDefaultOrEmpty || Input.Costs.Length > InputLimits.Domains)
        {
            throw new InputException($"A protocol has from 1 to {InputLimits.Domains:N0} cost domains.");
        }

        SubmissionRules.Check(Analysis);
        SubmissionRules.CheckSystems(Analysis, Input.Systems is not null);
        if (MinCell is < 1 or > Disclosure.HighestMinCell || Input.MaxMissing is < 0 or > 1)
        {
            throw new InputException(
                $"--min-cell must be from 1 to {Disclosure.HighestMinCell:N0}, and --max-missing from 0 to 1.");
        }

        if (Model is not null)
        {
            CheckModel(Model);
        }

        if (!ToBytes().AsSpan().SequenceEqual(WithoutPaths().ToBytes()))
        {
            throw new InputException("It names a file, or chooses among a site's files. Only the site itself may.");
        }
    }

    /// <summary>What is asked, in plain words.</summary>
    public IEnumerable<string> Describe()
    {
        yield return $"Measure {Wording.And(Analysis.Metrics)} over the costs {Wording.And(Input.Costs.Select(c => $"{c}"))}"
            + (Analysis.Nodal ? ", also for each region" : "") + (Input.Systems is null ? "." : ", also for each system.");
        if (Model is null)
        {
            yield return "No model is fixed.";
            yield break;
        }

        yield return $"The model is {Model.Model}, and its term of interest {Formula.Parse(Model.Model).FindTerm(Model.Term)}."
            + (Edges ? " It is fitted to every edge too." : "");
        yield return Wording.Sentences(
            Model.Where.IsEmpty ? "All rows are used." : $"Only rows with {Wording.And(Model.Where)} are used.",
            Model.Na.IsEmpty ? null : $"These mean a missing value: {string.Join(", ", Model.Na)}.",
            Model.References.Count == 0 ? null
                : $"The reference levels are {Wording.And(Model.References.Select(pair => $"{pair.Key}={pair.Value}"))}.");
        int least = Disclosure.Of(null, MinCell).MinCell;
        yield return $"Sums need at least {least} subjects a cell, unless a site sets its own limit.";
    }

    private static void CheckModel(ModelOptions model)
    {
        bool isSound = !model.Where.IsDefault && !model.Na.IsDefault
            && model.Where.Concat(model.Na).Concat(model.References.Values).All(text => text is not null)
            && SharedJson.ToBytes(model).Length <= MostCharacters
            && model.Permutations is >= 0 and <= ModelOptions.MostPermutations;
        if (!isSound)
        {
            throw new InputException($"A protocol's model, filters and codes are texts of {MostCharacters:N0} bytes at most.");
        }

        var formula = Formula.Parse(model.Model);
        formula.FindTerm(model.Term);
        RowFilter.Normalize(model.Where);
        if (model.References.Keys.FirstOrDefault(column => !formula.Columns.Contains(column)) is { } stray)
        {
            throw new ModelException($"--reference: '{stray}' is not a factor of the model.");
        }
    }
}
