using ActorCluster.Networks;

namespace ActorCluster.Jobs;

public enum JobStatus
{
    Running,

    /// <summary>Every network has ended. Some may have failed.</summary>
    Finished,
    Cancelled,
}

/// <summary>How far a job has durably come. Networks are numbered from 0 among those that are measured.</summary>
public sealed record JobProgress(string Id, JobStatus Status, int Networks, int NetworksDone, double Fraction)
{
    /// <summary>The networks that earlier work had finished when the job was last submitted.</summary>
    public int NetworksReused { get; init; }

    /// <summary>What running units have done beyond <see cref="Fraction"/>. It is not durable: a crash takes it back.</summary>
    public double Underway { get; init; }

    public double? SecondsLeft { get; init; }

    /// <summary>Units that were sent again after an error, a lost node or a storage fault.</summary>
    public int Retries { get; init; }

    public int NetworksFailed { get; init; }

    /// <summary>The first thousand at most.</summary>
    public ImmutableArray<NetworkFailure> Failures { get; init; } = [];

    /// <summary>The few integrals that changed last, the newest first.</summary>
    public ImmutableArray<LiveEstimate> Estimates { get; init; } = [];
}

public sealed record NetworkFailure(int Network, string Reason);

/// <summary>An integral as its partial sums arrive. An exact one has a single point.</summary>
public sealed record LiveEstimate(
    int Network, string Metric, LevelRange Levels, Estimator Method, ImmutableArray<RunningEstimate> Points);
