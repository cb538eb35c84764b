using System.Text.Json.Serialization;

namespace ActorCluster.Results;

/// <summary>The content of edges.json: all that edges.csv and mean_edges.csv do not say.</summary>
public sealed record EdgeRecord
{
    /// <summary>The false discovery rate under which an edge belongs to a network.</summary>
    public const double Rate = 0.05;

    internal const int CurrentFormat = 3;

    /// <summary>The version of this file's layout and of the tables beside it.</summary>
    public required int Format { get; init; }

    /// <summary>The words that followed <c>costint</c>.</summary>
    public required ImmutableArray<string> Command { get; init; }

    /// <summary>The networks are no real scans, which the report must say.</summary>
    public required bool Simulated { get; init; }

    public required string Model { get; init; }

    /// <summary>The term of interest.</summary>
    public required string Term { get; init; }

    public required ImmutableArray<string> Where { get; init; }

    public required ImmutableArray<string> Na { get; init; }

    public required decimal MinPresence { get; init; }

    /// <summary>What an edge's value is, in words for a header, such as "Fisher z".</summary>
    public required string Scale { get; init; }

    /// <summary>The networks that the model was fitted to.</summary>
    public required int Networks { get; init; }

    /// <summary>The edges that have a test.</summary>
    public required int EdgesTested { get; init; }

    /// <summary>One for each fixed term: the rows of edges.csv whose q is under <see cref="Rate"/>.</summary>
    public required ImmutableArray<EdgeNetwork> Differential { get; init; }

    /// <summary>One for each level of the term of interest: the rows of mean_edges.csv.</summary>
    public required ImmutableArray<EdgeNetwork> Mean { get; init; }

    /// <summary>What the term's estimate is, such as "autism less control". Null if it has several degrees of freedom.</summary>
    public string? EffectMeaning { get; init; }

    /// <summary>The <see cref="Differential"/> networks of the terms that have a t, with that in their files.</summary>
    public ImmutableArray<EdgeNetwork> WithSigns { get => field.IsDefault ? [] : field; init; }

    /// <summary>How many edges of the term's differential network have a negative estimate. Null if it has no sign.</summary>
    public int? Negative { get; init; }

    /// <summary>Null without permutations.</summary>
    public EdgePermutations? Permuted { get; init; }

    /// <summary>The rows of edge_system_tests.csv for the term of interest.</summary>
    public ImmutableArray<TestRow> SystemTests { get => field.IsDefault ? [] : field; init; }

    /// <summary>The costs over which presence was tested. Null if weights were.</summary>
    public Domain? Domain { get; init; }

    /// <summary>The start of the hash of each file that was read, by which another study is told from this one.</summary>
    public ImmutableArray<string> Files { get => field.IsDefault ? [] : field; init; }

    /// <summary>The BrainNet file of the regions. Null unless all have coordinates.</summary>
    public required string? NodeFile { get; init; }

    /// <summary>The edges' correlation with head motion. Null without such a column.</summary>
    public MotionCheck? Motion { get; init; }

    /// <summary>What the analysis decided, and what is in doubt.</summary>
    public ImmutableArray<Remark> Remarks { get => field.IsDefault ? [] : field; init; }

    /// <summary>Those about the study.</summary>
    public required ImmutableArray<string> Decisions { get; init; }

    /// <summary>Those about the study, then those about the model.</summary>
    public required ImmutableArray<string> Warnings { get; init; }

    public required ImmutableArray<ExcludedNetwork> Excluded { get; init; }

    public required ImmutableArray<DroppedRegion> DroppedRegions { get; init; }

    public required ImmutableArray<Region> Regions { get; init; }

    /// <summary>The SHA-256 of each table, by its name. Null in release 1's folders.</summary>
    public IReadOnlyDictionary<string, string>? Tables { get; init; }

    [JsonIgnore]
    public PrintedNames Names { get => field ?? PrintedNames.None; init; }

    /// <summary>Every network that has a BrainNet file.</summary>
    internal IEnumerable<EdgeNetwork> AllNetworks => [.. Differential, .. WithSigns, .. Mean, .. Permuted?.Networks ?? []];
}

/// <summary>One statistical parametric network.</summary>
/// <param name="Name">Its term, or its level.</param>
/// <param name="Networks">The networks that it rests on.</param>
/// <param name="Edges">The edges that it keeps.</param>
/// <param name="File">Its BrainNet file, relative to the folder.</param>
public sealed record EdgeNetwork(string Name, int Networks, int Edges, string File);

/// <summary>The permutation test of the term of interest. Its networks keep the edges whose p is at most 0.05.</summary>
/// <param name="Scheme">How the rows were permuted, in words such as "moving rows within subject".</param>
/// <param name="Components">The rows of components.csv.</param>
/// <param name="ByMaxStatistic">By each edge's <c>p_fwe</c>.</param>
/// <param name="ByComponent">By the <c>p_fwe</c> of its component.</param>
/// <param name="ByScore">By <c>p_tfnbs</c>.</param>
public sealed record EdgePermutations(
    int Permutations, long Seed, string Scheme, double Threshold, ImmutableArray<ComponentRow> Components,
    [property: JsonPropertyName("by_height")] EdgeNetwork ByMaxStatistic, EdgeNetwork ByComponent, EdgeNetwork ByScore)
{
    internal IEnumerable<EdgeNetwork> Networks => [ByMaxStatistic, ByComponent, ByScore];
}

public sealed record ExcludedNetwork(string Name, string Reason);

/// <summary>An edge that a network keeps, between two of the record's regions, with its F or z.</summary>
/// <param name="Network">The network's term or level.</param>
public sealed record EdgeRow(string Network, int A, int B, double Statistic, double Q)
{
    /// <summary>Null in a mean network, for a term of several degrees of freedom, and in release 1's tables.</summary>
    public Effect? Effect { get; init; }

    /// <summary>Only the term of interest has it, and only with permutations.</summary>
    public PermutedEdge? Permuted { get; init; }

    /// <summary>Whether permutations single it out, or put it in a component.</summary>
    internal bool IsMarked =>
        Permuted is { Component: not null } or { PFwe: <= EdgeRecord.Rate } or { PTfnbs: <= EdgeRecord.Rate };
}

/// <summary>An edge analysis, as a command has just written it or as a folder holds it. The edges stream.</summary>
public sealed record EdgeResults(EdgeRecord Record, IEnumerable<EdgeRow> Differential, IEnumerable<EdgeRow> Mean)
{
    /// <summary>The edges that are in any component, or pass by p_fwe or p_tfnbs, whatever their q.</summary>
    public IEnumerable<EdgeRow> Permuted { get; init; } = [];
}
