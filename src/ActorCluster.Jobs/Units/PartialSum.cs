using System.Runtime.CompilerServices;
using ActorCluster.Networks;

// It puts draws on the wire, whose type the Networks library keeps to itself.
[assembly: InternalsVisibleTo("ActorCluster.Cluster")]

namespace ActorCluster.Jobs;

/// <summary>What one piece gives for one measure: totals that add up, or the sums of a sampled measure's draws.</summary>
public sealed record PartialSum
{
    /// <summary>The value weighted by the prior's mass; or a cutoff's value, or a share of weighted efficiency.</summary>
    public double Total { get; init; }

    /// <summary>The prior's mass on the defined levels.</summary>
    public double Mass { get; init; }

    /// <summary>The variance of <see cref="Total"/> that a finite number of rewirings leaves.</summary>
    public double Variance { get; init; }

    public int Undefined { get; init; }

    /// <summary>The level that a cutoff came to.</summary>
    public int Level { get; init; }

    /// <summary>A curve's points, or a total for each region.</summary>
    public ImmutableArray<double> Values { get; init; } = [];

    /// <summary>Draws in order. None of these runs straddles the end of a batch.</summary>
    internal ImmutableArray<SampleSums> Draws { get; init; } = [];

    /// <summary>Anything else, in its kind's own encoding. Such a kind folds its sums itself.</summary>
    public ImmutableArray<byte> Data { get; init; } = [];

    internal PartialSum Plus(PartialSum later) => new()
    {
        Total = Total + later.Total,
        Mass = Mass + later.Mass,
        Variance = Variance + later.Variance,
        Undefined = Undefined + later.Undefined,
        Level = Level + later.Level,
        Values = Values.IsEmpty ? later.Values : later.Values.IsEmpty ? Values : [.. Values.Zip(later.Values, (a, b) => a + b)],
        Draws = later.Draws.IsEmpty
            ? Draws
            : [later.Draws.Aggregate(Draws.IsEmpty ? SampleSums.Empty : Draws[0], (a, b) => a.Then(b))],
    };
}
