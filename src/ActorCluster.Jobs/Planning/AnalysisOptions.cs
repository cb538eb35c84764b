using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>What to measure on each network of a study, and how. The cost domains are the study's.</summary>
public sealed record AnalysisOptions
{
    public const int MaxSamples = 10_000_000;
    public const int DefaultSamples = 1000;

    public ImmutableArray<string> Metrics { get; init; } = ["global-efficiency", "local-efficiency"];

    public ImmutableArray<Estimator> Methods { get; init; } = [Estimator.Auto];

    public Prior Prior { get; init; }

    public bool Nodal { get; init; }

    public ImmutableArray<double> Cutoffs { get; init; } = [];

    public bool WeightedEfficiency { get; init; }

    public int Samples { get; init; } = DefaultSamples;

    /// <summary>The adaptive method's ceiling, where <see cref="Samples"/> at its default cannot say that it was given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? AdaptiveSamples { get; init; }

    public double? TargetSe { get; init; }

    public long Seed { get; init; } = 1;

    public int Nulls { get; init; } = 20;

    /// <summary>When adaptive integrals stop. Their ceiling has a default of its own.</summary>
    public AdaptiveGoal AdaptiveGoal() => new(
        TargetSe ?? 0, AdaptiveSamples ?? (Samples == DefaultSamples ? Networks.AdaptiveGoal.DefaultSamples : Samples), Nodal);

    /// <summary>These options with <c>--samples</c> given, for whichever methods they have.</summary>
    public AnalysisOptions WithSamples(int samples) => this with
    {
        Samples = samples,
        AdaptiveSamples = samples == DefaultSamples && Methods.Contains(Estimator.Adaptive) ? samples : null,
    };
}
