namespace ActorCluster.Jobs;

/// <summary>What the machine asks of the world. If a write fails, throw the machine away and recover a new one.</summary>
public abstract record Instruction;

/// <summary>Write these to the journal, then answer <see cref="Persisted"/>.</summary>
public sealed record Persist(ImmutableArray<JobEvent> Events) : Instruction;

/// <summary>Write these to the store, then answer <see cref="Stored"/>.</summary>
public sealed record Store(ImmutableArray<(ResultKey Key, MeasureResult Result)> Results) : Instruction;

/// <param name="Lane">Where to.</param>
/// <param name="Unit">What to evaluate.</param>
/// <param name="Suspect">It may have been running on a node that died, and may be the cause.</param>
/// <param name="Last">No more of its network is due, so the worker can let go of the matrix.</param>
public sealed record Send(string Lane, Unit Unit, bool Suspect, bool Last) : Instruction;

/// <summary>The unit is no longer wanted.</summary>
public sealed record Recall(string Lane, UnitId Unit) : Instruction;
