using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>A job as one user has it.</summary>
public sealed record JobListing
{
    public required string Id { get; init; }

    public required string Owner { get; init; }

    public int Networks { get; init; }

    public DateTimeOffset Submitted { get; init; }

    public JobLabel? Label { get; init; }

    /// <summary>Its failed networks when it last stopped. Null if that is not on record.</summary>
    public int? Failed { get; init; }

    public JobStatus Status => Shown(JobStatus);

    /// <summary>The id of the coordinator that computes it, for this user and maybe for others.</summary>
    internal string Job { get; init; } = "";

    internal JobStatus JobStatus { get; init; }

    internal bool IsCancelled { get; init; }

    /// <summary>What the owner sees of the shared job's progress.</summary>
    internal JobProgress Show(JobProgress shared) =>
        shared with { Id = Id, Status = Shown(shared.Status), SecondsLeft = IsCancelled ? null : shared.SecondsLeft };

    private JobStatus Shown(JobStatus shared) => IsCancelled && shared == JobStatus.Running ? JobStatus.Cancelled : shared;
}
