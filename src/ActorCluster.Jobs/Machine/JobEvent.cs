namespace ActorCluster.Jobs;

/// <summary>One measure of one network.</summary>
public readonly record struct Cell(int Network, int Measure);

/// <summary>Networks that lack the same measures.</summary>
public sealed record Backlog(ImmutableArray<int> Measures, ImmutableArray<int> Networks);

public sealed record Arrival(Cell Cell, int Piece, PartialSum Sum);

/// <summary>A durable fact about a job. Applying one twice, or late, does no harm.</summary>
public abstract record JobEvent;

/// <summary>The job starts, or starts again, on all that the store has no result for.</summary>
public sealed record JobSubmitted(ImmutableArray<Backlog> Backlogs) : JobEvent;

public sealed record SumsArrived(ImmutableArray<Arrival> Arrivals) : JobEvent;

/// <summary>These results are in the store under their keys, so the job can forget their sums.</summary>
public sealed record ResultsStored(ImmutableArray<Cell> Cells) : JobEvent;

public sealed record NetworkFailed(int Network, string Reason) : JobEvent;

public sealed record JobCancelled : JobEvent;
