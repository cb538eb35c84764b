namespace ActorCluster.Jobs;

/// <summary>Somewhere to send units: a node of a cluster, or the one local process.</summary>
public sealed record Lane(string Name, int Threads);

/// <summary>Something that happened to a job. Time is one such thing, since the machine has no clock.</summary>
public abstract record JobCommand;

public sealed record Submit(ImmutableArray<Backlog> Backlogs) : JobCommand;

public sealed record Cancel : JobCommand;

/// <param name="Now">Since any fixed moment.</param>
public sealed record Tick(TimeSpan Now) : JobCommand;

public sealed record LanesChanged(ImmutableArray<Lane> Lanes) : JobCommand;

/// <summary>The events of the last <see cref="Persist"/> are durable.</summary>
public sealed record Persisted : JobCommand;

/// <summary>The results of the last <see cref="Store"/> are durable.</summary>
public sealed record Stored : JobCommand;

/// <summary>A worker's answer. It may come twice, late or never.</summary>
public abstract record UnitReply(UnitId Unit) : JobCommand;

public sealed record UnitDone(UnitId Unit, ImmutableArray<int> Indices, ImmutableArray<PartialSum> Sums) : UnitReply(Unit);

/// <summary>The unit itself is at fault.</summary>
public sealed record UnitThrew(UnitId Unit, string Reason) : UnitReply(Unit);

/// <summary>The worker's storage is at fault, which never counts against the unit.</summary>
public sealed record UnitDelayed(UnitId Unit) : UnitReply(Unit);
