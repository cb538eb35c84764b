using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>A finished measure, as it is stored under its key. NaN is undefined.</summary>
public sealed record MeasureResult(double Estimate, double Se = 0, int Samples = 0, int Undefined = 0)
{
    /// <summary>The level that a cutoff came to.</summary>
    public int Level { get; init; }

    /// <summary>A curve's points, or an integral for each region.</summary>
    public ImmutableArray<double> Values { get; init; } = [];

    /// <summary>The standard error for each region.</summary>
    public ImmutableArray<double> Errors { get; init; } = [];

    public ImmutableArray<RunningEstimate> Convergence { get; init; } = [];

    /// <summary>Anything else, in its kind's own encoding.</summary>
    public ImmutableArray<byte> Data { get; init; } = [];
}
