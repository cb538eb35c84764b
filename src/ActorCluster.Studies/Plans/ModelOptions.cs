using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>What to test, on which rows.</summary>
public sealed record ModelOptions
{
    public const int MostPermutations = 1_000_000;
    public const decimal DefaultMinPresence = 0.8m;
    public const double DefaultThreshold = 3.1;

    /// <summary>Empty only until a protocol's has been put in its place.</summary>
    public required string Model { get; init; }

    /// <summary>The term of interest. Null is the model's first.</summary>
    public string? Term { get; init; }

    /// <summary>The reference level of some factors, by column.</summary>
    public IReadOnlyDictionary<string, string> References { get; init; } = ImmutableSortedDictionary<string, string>.Empty;

    /// <summary>The column in whose levels the model is also fitted, to be pooled.</summary>
    public string? Site { get; init; }

    /// <summary>The column of subjects. Null goes by the columns' names.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Subject { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public AsWritten AsWritten { get; init; }

    /// <summary>The column in each of whose levels the model is fitted, with one family over them all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? By { get; init; }

    /// <summary>The column of head motion. Null goes by the columns' names.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Motion { get; init; }

    public int Permutations { get; init; }

    public long Seed { get; init; } = 1;

    public ImmutableArray<string> Where { get; init; } = [];

    /// <summary>More cells that mean a missing value.</summary>
    public ImmutableArray<string> Na { get; init; } = [];

    /// <summary>The column to test. A table needs one; in a folder it replaces the usual outcomes.</summary>
    public string? Outcome { get; init; }

    /// <summary>A table of covariates that the rows do not have yet.</summary>
    public string? Participants { get; init; }

    public string? IdColumn { get; init; }

    /// <summary>The participants' rows go with the networks in order, not by id.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ByOrder { get; init; }

    /// <summary>The share of networks in which an edge must be present to be tested.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? MinPresence { get; init; }

    /// <summary>The |t| or √F that the edges of a component must pass.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Threshold { get; init; }

    /// <summary>If set, an edge's presence over these costs is tested in place of its weight.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CostDomain? EdgeCosts { get; init; }

    /// <summary>Other sites use these options too, so a filter may name a level, or the model a covariate, in vain.</summary>
    [JsonIgnore]
    public bool IsShared { get; init; }
}
