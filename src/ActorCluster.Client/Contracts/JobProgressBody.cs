using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Client;

/// <summary>How far a job has durably come. Networks are numbered from 0 among those that are measured.</summary>
/// <param name="NetworksReused">Those that earlier work had finished when the job was last submitted.</param>
/// <param name="Retries">Units that were sent again after an error, a lost node or a storage fault.</param>
/// <param name="Failures">The first thousand at most.</param>
/// <param name="Estimates">The few integrals that changed last, the newest first.</param>
/// <param name="Underway">What running units have done beyond the fraction. It is not durable: a crash takes it back.</param>
public sealed record JobProgressBody(
    string Id,
    JobStatus Status,
    int Networks,
    int NetworksDone,
    double Fraction,
    int NetworksReused,
    double? SecondsLeft,
    int Retries,
    int NetworksFailed,
    ImmutableArray<NetworkFailureBody> Failures,
    ImmutableArray<LiveEstimateBody> Estimates,
    double Underway = 0)
{
    public static JobProgressBody Of(JobProgress job) => new(
        job.Id,
        job.Status,
        job.Networks,
        job.NetworksDone,
        job.Fraction,
        job.NetworksReused,
        job.SecondsLeft,
        job.Retries,
        job.NetworksFailed,
        [.. job.Failures.Select(failure => new NetworkFailureBody(failure.Network, failure.Reason))],
        [.. job.Estimates.Select(
            live => new LiveEstimateBody(live.Network, live.Metric, live.Levels, live.Method, live.Points))],
        job.Underway);

    internal JobProgress ToProgress() => new(Id, Status, Networks, NetworksDone, Fraction)
    {
        NetworksReused = NetworksReused,
        Underway = Underway,
        SecondsLeft = SecondsLeft,
        Retries = Retries,
        NetworksFailed = NetworksFailed,
        Failures = [.. Failures.OrNone().Select(failure => new NetworkFailure(failure.Network, failure.Reason))],
        Estimates = [.. Estimates.OrNone().Select(
            live => new LiveEstimate(live.Network, live.Metric, live.Levels, live.Method, live.Points))],
    };
}

public sealed record NetworkFailureBody(int Network, string Reason);

/// <summary>An integral as its partial sums arrive. An exact one has a single point.</summary>
public sealed record LiveEstimateBody(
    int Network, string Metric, LevelRange Levels, Estimator Method, ImmutableArray<RunningEstimate> Points);
