namespace ActorCluster.Jobs;

/// <summary>What the machine asks of the world.</summary>
public abstract record Instruction;

/// <summary>Work for the database. One at a time, ended by <see cref="StepDone"/> or <see cref="StepFailed"/>.</summary>
public abstract record StorageStep : Instruction;

/// <summary>Find what the store lacks of this job's results. It ends with <see cref="Surveyed"/> instead.</summary>
public sealed record Survey(JobSpec Spec) : StorageStep;

/// <summary>Write these to the journal, all or none.</summary>
public sealed record Persist(ImmutableArray<JobEvent> Events) : StorageStep;

/// <summary>Write these to the store.</summary>
public sealed record Store(ImmutableArray<(ResultKey Key, MeasureResult Result)> Results) : StorageStep;

/// <summary>Change the job's status in the list of jobs.</summary>
public sealed record Relist(JobStatus Status) : StorageStep;

/// <summary>Replace the journal by a snapshot. The state holds every event so far.</summary>
public sealed record Compact(JobState State) : StorageStep;

/// <summary>Remove the job, its journal, and all that no other job holds.</summary>
public sealed record Purge : StorageStep;

/// <param name="Lane">Where to.</param>
/// <param name="Unit">What to evaluate.</param>
/// <param name="Suspect">It may have been running on a node that died, and may be the cause.</param>
/// <param name="Last">No more of its network is due, so the worker can let go of the matrix.</param>
public sealed record Send(string Lane, Unit Unit, bool Suspect, bool Last) : Instruction;

/// <summary>The unit is no longer wanted.</summary>
public sealed record Recall(string Lane, UnitId Unit) : Instruction;

public sealed record Answer(object Caller, JobProgress Progress) : Instruction;

/// <summary>The caller gets no answer here. Unless the reason is permanent, it should ask again.</summary>
public sealed record Decline(object Caller, string Reason, bool IsPermanent) : Instruction;

/// <summary>This machine has stopped, and takes no more commands. Recover a new one when there is need.</summary>
/// <param name="Reason">What to tell whoever asks until then.</param>
/// <param name="IsPermanent">As in <see cref="Decline"/>.</param>
/// <param name="WasAsked">It was told to <see cref="Retire"/>.</param>
public sealed record Halt(string Reason, bool IsPermanent, bool WasAsked) : Instruction;
