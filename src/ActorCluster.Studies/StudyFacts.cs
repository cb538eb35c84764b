using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

// A fact about a whole study is declared here and nowhere else: a study, run.json, a merge and the API all inherit it.
// A job's id is a hash of the study's JSON, so the order is fixed, and a new fact is nullable and not written while it is null.

/// <summary>The facts that tell nothing of any subject or site, and so leave in an export.</summary>
public record SharedFacts
{
    /// <summary>The regions that are measured, in the study's order.</summary>
    [JsonPropertyOrder(1)]
    public required ImmutableArray<Region> Regions { get; init; }

    [JsonPropertyOrder(5)]
    public required Weighting Weighting { get; init; }

    [JsonPropertyOrder(6)]
    public required ImmutableArray<Domain> Domains { get; init; }

    /// <summary>
    /// Whether <c>--band</c> kept Fourier components, or else a wavelet scale. Null with no band, and in releases 1 and 2, which
    /// always took the nearest scale.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? FourierBand { get; init; }

    /// <summary>Under <c>--consensus</c>, a hash of the pairs that may be edges. Results merge only if theirs agree.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ConsensusHash { get; init; }

    /// <summary>So many edges tie that the study would have been refused, but for <c>--as-written</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool TiesWaived { get; init; }

    [JsonIgnore]
    public int Pairs => ConnectivityMatrix.PairsOf(Regions.Length);

    /// <summary>Null if the regions are in none. It is worked out from them at each call.</summary>
    [JsonIgnore]
    public StudySystems? Systems => StudySystems.Of(Regions);
}

/// <summary>All facts about a whole study. Those that are declared here stay at their site.</summary>
public record StudyFacts : SharedFacts
{
    public StudyFacts()
    {
    }

    /// <summary>Takes over the shared facts alone.</summary>
    [SetsRequiredMembers]
    public StudyFacts(SharedFacts shared, ImmutableArray<ImmutableArray<int>> regionOrders)
        : base(shared) => RegionOrders = regionOrders;

    [JsonPropertyOrder(2)]
    public ImmutableArray<DroppedRegion> DroppedRegions { get; init; } = [];

    /// <summary>
    /// The distinct ways in which stored matrices map to the regions: see <see cref="ConnectivityMatrix.Select"/>.
    /// </summary>
    [JsonPropertyOrder(4)]
    public required ImmutableArray<ImmutableArray<int>> RegionOrders { get; init; }

    /// <summary>The network that limits the levels, where edges are absent.</summary>
    [JsonPropertyOrder(7)]
    public string? SparsestNetwork { get; init; }

    /// <summary>The measured networks whose series had censored time points, which were skipped.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int CensoredNetworks { get; init; }

    /// <summary>What was understood and chosen, as sentences for the user. They hold no path.</summary>
    [JsonPropertyOrder(10)]
    public ImmutableArray<string> Decisions { get; init; } = [];

    [JsonPropertyOrder(11)]
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>In a merge of several studies, what holds of each one alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<SourceNotes>? BySource { get; init; }
}

public sealed record SourceNotes(string Source, ImmutableArray<string> Decisions, ImmutableArray<string> Warnings);
