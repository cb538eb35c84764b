using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>
/// What screening decides for a whole study. A protocol fixes it, so that separate sites measure the same thing.
/// </summary>
public sealed record StudyFrame
{
    public required ImmutableArray<Region> Regions { get; init; }

    /// <inheritdoc cref="Study.FileRegions"/>
    public required ImmutableArray<FileRegion> FileRegions { get; init; }

    public required Weighting Weighting { get; init; }

    public required ImmutableArray<Domain> Domains { get; init; }

    /// <inheritdoc cref="SharedFacts.FourierBand"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? FourierBand { get; init; }

    /// <summary>Under <c>--consensus</c>, for each pair of regions, row by row, 1 if it may be an edge and else 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ConsensusPairs { get; init; }

    public static StudyFrame Of(Study study) => OfResults(study) with
    {
        FileRegions = study.FileRegions,
        ConsensusPairs = study.ConsensusPairs is { } kept ? Marks(kept) : null,
    };

    public static string Marks(IEnumerable<bool> pairs) => string.Concat(pairs.Select(isKept => isKept ? '1' : '0'));

    /// <summary>The frame of results that no longer say how the files labelled their regions.</summary>
    public static StudyFrame OfResults(SharedFacts facts) => new()
    {
        Regions = facts.Regions,
        FileRegions = [.. facts.Regions.Select((_, index) => new FileRegion($"{index}", Kept: true))],
        Weighting = facts.Weighting,
        Domains = facts.Domains,
        FourierBand = facts.FourierBand,
    };

    /// <summary>A frame comes from a file that may have been edited.</summary>
    [JsonIgnore]
    public bool IsSound => !Regions.IsDefault && !FileRegions.IsDefault && !Domains.IsDefault
        && Regions.Length >= 2 && FileRegions.Length <= InputLimits.Regions
        && Regions.All(region => region is not null) && FileRegions.All(region => region is not null)
        && FileRegions.Count(region => region.Kept) == Regions.Length
        && FileRegions.DistinctBy(region => region.Label).Count() == FileRegions.Length
        && (ConsensusPairs is null || ConsensusPairs.Length == ConnectivityMatrix.PairsOf(Regions.Length))
        && Domains.All(domain => domain is { Levels: { First: >= 1, Count: > 0 } }
        && domain.Levels.Last <= ConnectivityMatrix.PairsOf(Regions.Length));
}
