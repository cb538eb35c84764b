using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

public enum Layout
{
    Auto,
    Matrix,
    Timeseries,
    RegionsByTime,
    EdgeList,
    RowPerNetwork,
    ColumnPerNetwork,
}

/// <summary>The order in which a vector holds one triangle of a matrix.</summary>
public enum TriangleOrder
{
    /// <summary>1–2, 1–3, 1–4, …</summary>
    Upper,

    /// <summary>1–2, 1–3, 2–3, …</summary>
    Lower,
    UpperDiagonal,
    LowerDiagonal,
}

public enum Symmetrize
{
    None,
    Mean,
    Max,
    Min,
}

/// <summary>The frequencies, in hertz, that are kept.</summary>
public sealed record FrequencyBand(double Low, double High);

/// <summary>Which files make a study, and how they are read and screened.</summary>
public sealed record InputOptions
{
    public ImmutableArray<string> Inputs { get; init; } = [];

    public string? Match { get; init; }

    /// <summary>Patterns for the columns that are regions, in tables with a row for each subject.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Columns { get; init; }

    public string? Participants { get; init; }

    public string? IdColumn { get; init; }

    /// <summary>The participants' rows go with the networks in order, not by id.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ByOrder { get; init; }

    public string? RegionsFile { get; init; }

    /// <summary>
    /// A column of the regions file, <see cref="StudySystems.FromNames"/> or <see cref="StudySystems.Detect"/>.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Systems { get; init; }

    /// <summary>A NIfTI label image, which gives the regions their coordinates.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Atlas { get; init; }

    public Layout Layout { get; init; }

    /// <summary>Null decides from the values.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TriangleOrder? Triangle { get; init; }

    public string? Variable { get; init; }

    /// <summary>Null decides from the values.</summary>
    public WeightKind? Weights { get; init; }

    public NegativeWeights Negative { get; init; }

    public Symmetrize Symmetrize { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Connectivity Connectivity { get; init; }

    /// <summary>A pair is absent everywhere unless it is an edge in at least this share of the kept networks.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Consensus { get; init; }

    /// <inheritdoc cref="Weighting.Connect"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Connect { get; init; }

    public decimal MaxMissing { get; init; } = 0.05m;

    public bool SkipBad { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public AsWritten AsWritten { get; init; }

    public FrequencyBand? Band { get; init; }

    public double? Tr { get; init; }

    public double Delay { get; init; }

    /// <summary>Screening needs these, since a network too sparse for a domain is refused or excluded.</summary>
    public ImmutableArray<CostDomain> Costs { get; init; } = [CostDomain.Whole];

    /// <summary>What a protocol has fixed. Null lets the files decide.</summary>
    public StudyFrame? Frame { get; init; }
}
