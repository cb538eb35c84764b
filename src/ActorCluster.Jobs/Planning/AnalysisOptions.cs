using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>What to measure on each network of a study, and how. The cost domains are the study's.</summary>
public sealed record AnalysisOptions
{
    public const int MaxSamples = 10_000_000;

    public ImmutableArray<string> Metrics { get; init; } = ["global-efficiency", "local-efficiency"];

    public ImmutableArray<Estimator> Methods { get; init; } = [Estimator.Auto];

    public Prior Prior { get; init; }

    public bool Nodal { get; init; }

    public ImmutableArray<double> Cutoffs { get; init; } = [];

    public bool WeightedEfficiency { get; init; }

    public int Samples { get; init; } = 1000;

    public double? TargetSe { get; init; }

    public long Seed { get; init; } = 1;

    public int Nulls { get; init; } = 20;
}
