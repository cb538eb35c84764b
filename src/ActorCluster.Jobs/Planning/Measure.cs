using ActorCluster.Networks;

namespace ActorCluster.Jobs;

public enum MeasureKind
{
    /// <summary>An exact integral from a sweep. A piece is one part of the sweep.</summary>
    Swept,

    /// <summary>A swept metric at the first <see cref="Measure.Samples"/> hundredths of cost.</summary>
    Curve,

    /// <summary>An exact integral, level by level. A piece is a run of levels.</summary>
    EveryLevel,

    /// <summary>A sampled integral. A piece is a run of draws.</summary>
    Sampled,
    Cutoff,
    WeightedEfficiency,
}

/// <summary>
/// One thing to compute on a network, with all that decides its value. What does not matter to it keeps its default, so that
/// it is found again under other options. It is computed in pieces, which are folded in order.
/// </summary>
public sealed record Measure(MeasureKind Kind, string Metric)
{
    public LevelRange Levels { get; init; }

    public Prior Prior { get; init; }

    public bool Nodal { get; init; }

    public Estimator Estimator { get; init; }

    public int Samples { get; init; }

    /// <summary>0 for none.</summary>
    public double TargetSe { get; init; }

    public long Seed { get; init; }

    public int Nulls { get; init; }

    public double Cutoff { get; init; }

    public int Pieces { get; init; } = 1;

    /// <summary>The levels or draws in each piece but the last.</summary>
    public int PieceSize { get; init; }

    /// <summary>Draws look their level up in one sweep, where that is cheaper than measuring each level anew.</summary>
    public bool ReadsSweep { get; init; }
}
