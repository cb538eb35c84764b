namespace ActorCluster.Jobs;

/// <summary>Somewhere to send units: a node of a cluster, or the one local process.</summary>
public sealed record Lane(string Name, int Threads);

/// <summary>Something that happened to a job. Time is one such thing, since the machine has no clock.</summary>
public abstract record JobCommand;

/// <summary>Changes are made one at a time, in order, and each is answered once it is durable.</summary>
/// <param name="Caller">Whatever the shell needs to deliver the answer. Null if nobody waits for one.</param>
public abstract record Change(object? Caller) : JobCommand;

/// <summary>Start on all that the store has no result for, and forget failures and a cancellation.</summary>
public sealed record Submit(object? Caller) : Change(Caller);

public sealed record Cancel(object? Caller) : Change(Caller);

public sealed record Delete(object? Caller) : Change(Caller);

/// <summary>Asks how far the job is.</summary>
public sealed record Inquire(object Caller) : JobCommand;

/// <summary>Asks the same, and for every change during the next few seconds. A viewer keeps repeating it.</summary>
public sealed record Watch(object Caller) : JobCommand;

/// <summary>The list of jobs has this one as running.</summary>
public sealed record Wake : JobCommand;

/// <summary>The job is to move or to leave memory. No write may be under way then, or it could overtake a successor's.</summary>
public sealed record Retire : JobCommand;

/// <param name="Now">Since any fixed moment.</param>
public sealed record Tick(TimeSpan Now) : JobCommand;

public sealed record LanesChanged(ImmutableArray<Lane> Lanes) : JobCommand;

/// <summary>The last <see cref="StorageStep"/> is durable.</summary>
public sealed record StepDone : JobCommand;

/// <summary>The answer to <see cref="Survey"/>.</summary>
public sealed record Surveyed(ImmutableArray<Backlog> Backlogs) : JobCommand;

/// <summary>The last <see cref="StorageStep"/> may be durable in whole, in part or not at all.</summary>
public sealed record StepFailed(string Reason, bool IsPermanent) : JobCommand;

/// <summary>A worker's answer. It may come twice, late or never.</summary>
public abstract record UnitReply(UnitId Unit) : JobCommand;

public sealed record UnitDone(UnitId Unit, ImmutableArray<int> Indices, ImmutableArray<PartialSum> Sums) : UnitReply(Unit)
{
    public long RoughBytes() => Sums.Sum(JournalWeight.Bytes);
}

/// <summary>Finished units that travel, and are taken in, together.</summary>
public sealed record UnitsDone(ImmutableArray<UnitDone> Units) : JobCommand;

/// <summary>A long unit is still running, and has done this share of itself.</summary>
public sealed record UnitAdvanced(UnitId Unit, double Share) : UnitReply(Unit);

/// <summary>The unit itself is at fault, or is too much for that lane.</summary>
public sealed record UnitThrew(UnitId Unit, string Reason) : UnitReply(Unit);

/// <summary>The worker's storage is away, which never counts against the unit.</summary>
public sealed record UnitDelayed(UnitId Unit) : UnitReply(Unit);

/// <summary>The worker's storage has a fault that waiting will not cure. That does not count against the unit either.</summary>
public sealed record UnitBlocked(UnitId Unit, string Reason) : UnitReply(Unit);
