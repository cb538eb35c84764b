namespace ActorCluster.Jobs;

/// <summary>What a machine is recovered from.</summary>
/// <param name="Snapshot">The last one, or <see cref="JobState.Empty"/>.</param>
/// <param name="Events">Those after it.</param>
/// <param name="Listed">The job's status in the list of jobs.</param>
public sealed record JobHistory(JobState Snapshot, IReadOnlyList<JobEvent> Events, JobStatus Listed)
{
    public static JobHistory None { get; } = new(JobState.Empty, [], JobStatus.Running);

    /// <summary>The permanent fault that ended the last machine. It is taken to hold until a commit succeeds.</summary>
    public string? Fault { get; init; }
}
