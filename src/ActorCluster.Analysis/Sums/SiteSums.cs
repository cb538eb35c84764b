using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>One outcome of a site: of whole networks, of a region, or of one or two systems.</summary>
public sealed record SummedOutcome(OutcomeKey Key, OutcomeSums Sums)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Region { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SystemPair? Systems { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Variant Variant { get; init; }

    /// <summary>Whether it is a plain outcome of whole networks.</summary>
    [JsonIgnore]
    public bool IsWhole => Region is null && Systems is null && Variant == Variant.Plain;

    /// <summary>What tells it from the site's other outcomes.</summary>
    internal (OutcomeKey Key, Place Place, Variant Variant) Identity => (Key, new Place(Region, Systems), Variant);
}

/// <summary>All that a site shares of its subjects. Its size depends on the model and outcomes, not on them.</summary>
/// <param name="Model">With the filters that were used. None of them names a subject.</param>
/// <param name="Site">What the model's own column for sites calls it, if there is one.</param>
/// <param name="MinCell">The limit of the small-cell rule that these sums passed.</param>
/// <param name="LacksEdges">Whether any edge is absent, which makes density worth a test.</param>
/// <param name="Designs">The first is of all rows. Any others are of the rows in which some outcome has a value.</param>
public sealed record SiteSums(
    ModelOptions Model,
    string? Site,
    int MinCell,
    SiteCounts Counts,
    bool LacksEdges,
    ImmutableArray<DesignSums> Designs,
    ImmutableArray<SummedOutcome> Outcomes)
{
    public const int MostDesigns = 256;

    /// <summary>What no site could have written, as a clause. Null if they are sound.</summary>
    /// <exception cref="ModelException">The model cannot be read.</exception>
    public string? FindFault(SharedFacts study, IReadOnlyCollection<string> metrics)
    {
        if (Designs.IsDefaultOrEmpty || Designs.Length > MostDesigns || Designs.Contains(null!)
            || Outcomes.IsDefaultOrEmpty || Outcomes.Contains(null!) || Model.Where.IsDefault || Model.Where.Contains(null!))
        {
            return "a part of them is missing";
        }

        var model = new SumsModel(Model, Designs[0].Variables is { IsDefault: false } all ? all.Select(each => each?.Name!) : []);
        RowFilter.Normalize(Model.Where);
        if (Designs.Select(design => design.FindFault(model.Summed)).FirstOrDefault(fault => fault is not null) is { } found)
        {
            return found;
        }

        if (!Counts.IsSound() || Counts.Used != Designs[0].CountRows() || MinCell < 1)
        {
            return "their counts do not agree";
        }

        // A region's strength is not integrated, and systems have a density in each domain.
        var keys = metrics.Append(OutcomeKey.Density).Append(OutcomeKey.MeanEdge)
            .SelectMany(metric => study.Domains.Select(domain => OutcomeKey.Of(metric, domain, study.Pairs)).Append(new(metric)))
            .Concat(OutcomeKey.OfAnyRun.Select(name => new OutcomeKey(name))).ToHashSet();
        var regions = study.Regions.Select(region => region.Name).Append(null).ToHashSet();
        var systems = study.Regions.Select(region => region.System).Append(null).ToHashSet();
        bool areKnown = Outcomes.DistinctBy(outcome => outcome.Identity).Count() == Outcomes.Length
            && Outcomes.All(outcome => keys.Contains(outcome.Key) && regions.Contains(outcome.Region)
                && systems.Contains(outcome.Systems?.A) && systems.Contains(outcome.Systems?.B)
                && (outcome.Region is null || outcome.Systems is null));
        return !areKnown ? "their outcomes are not those that were measured"
            : Outcomes.All(outcome => outcome.Sums.Suit(Designs)) ? null : "an outcome's sums are incomplete";
    }
}
