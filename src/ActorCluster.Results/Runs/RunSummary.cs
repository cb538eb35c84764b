using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>What a folder's tables come to, for the few lines at the end of a command.</summary>
public sealed record RunSummary
{
    public required string Folder { get; init; }

    /// <summary>The names of the files that were written.</summary>
    public required ImmutableArray<string> Files { get; init; }

    /// <summary>The folder had these tables already, so only run.json was written.</summary>
    public bool WasUpToDate { get; init; }

    public required int Regions { get; init; }

    public required int Measured { get; init; }

    public required int Excluded { get; init; }

    public required ImmutableArray<FailedNetwork> Failures { get; init; }

    public required Spread WeightedCost { get; init; }

    public required string? WeightedCostUnit { get; init; }

    public required Spread? WeightedEfficiency { get; init; }

    public required ImmutableArray<IntegralSummary> Integrals { get; init; }

    /// <summary>Those that only the results could give. run.json has them after the study's.</summary>
    public required ImmutableArray<string> Warnings { get; init; }
}

public sealed record FailedNetwork(string Name, string Reason);

/// <summary>Over the networks that have a value. The standard deviation of fewer than two is NaN.</summary>
public readonly record struct Spread(int Count, double Mean, double Sd)
{
    internal static Spread Of(Average values) => new(values.Count, values.Mean, values.Sd);
}

/// <summary>
/// One metric, domain and method over all networks. <paramref name="TypicalSe"/> is the root mean square of their errors.
/// </summary>
public sealed record IntegralSummary(string Metric, Domain Domain, Estimator Method, Spread Estimates, double TypicalSe);
