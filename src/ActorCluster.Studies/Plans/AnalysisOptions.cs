using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>What to measure on each network of a study, and how. The cost domains are the study's.</summary>
public sealed record AnalysisOptions
{
    public const int MaxSamples = 10_000_000;
    public const int MaxNulls = 10_000;
    private const int DefaultDraws = 1000;

    public ImmutableArray<string> Metrics { get; init; } = ["global-efficiency", "local-efficiency"];

    public ImmutableArray<Estimator> Methods { get; init; } = [Estimator.Auto];

    public Prior Prior { get; init; }

    public bool Nodal { get; init; }

    public ImmutableArray<double> Cutoffs { get; init; } = [];

    public bool WeightedEfficiency { get; init; }

    /// <summary>Leaves out the integrals at equal noise, which time series otherwise get.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NoEqualNoise { get; init; }

    /// <summary>Null leaves it to each method: see <see cref="Draws"/> and <see cref="AdaptiveGoal"/>.</summary>
    [JsonIgnore]
    public int? Samples
    {
        get => SampleLimit ?? Format2Ceiling ?? (Format2Samples == DefaultDraws ? null : Format2Samples);
        init => SampleLimit = value;
    }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? SampleLimit { get; init; }

    /// <summary>Formats 1 and 2 always have it. It is written back as read, since a protocol is known by its hash.</summary>
    [JsonPropertyName("samples")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Format2Samples { get; init; }

    /// <summary>By this format 2 told a given 1,000 from the default.</summary>
    [JsonPropertyName("adaptive_samples")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Format2Ceiling { get; init; }

    public double? TargetSe { get; init; }

    public long Seed { get; init; } = 1;

    public int Nulls { get; init; } = 20;

    /// <summary>For each integral by <see cref="Estimator.Mc"/> or <see cref="Estimator.Stratified"/>.</summary>
    [JsonIgnore]
    public int Draws => Samples ?? DefaultDraws;

    /// <summary>False in a stored plan from when it was stratified, whose jobs and sites must go on as they began.</summary>
    [JsonIgnore]
    public bool AutoIsAdaptive => Format2Samples is null && Draws >= Networks.AdaptiveGoal.FewestSamples;

    /// <summary>When adaptive integrals stop.</summary>
    public AdaptiveGoal AdaptiveGoal() => new(TargetSe ?? 0, Samples ?? Networks.AdaptiveGoal.DefaultSamples, Nodal);
}
