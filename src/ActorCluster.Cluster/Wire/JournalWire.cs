using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>Events and snapshots, to and from Protocol Buffers.</summary>
internal static class JournalWire
{
    public static Proto.JobSubmitted ToWire(this JobSubmitted submitted) =>
        new() { Backlogs = { submitted.Backlogs.Select(ToWire) } };

    public static JobSubmitted FromWire(this Proto.JobSubmitted submitted) => new([.. submitted.Backlogs.Select(FromWire)]);

    public static Proto.SumsArrived ToWire(this SumsArrived arrived) => new()
    {
        Arrivals =
        {
            arrived.Arrivals.Select(
                each => new Proto.Arrival { Cell = ToWire(each.Cell), Piece = each.Piece, Sum = each.Sum.ToWire() }),
        },
    };

    public static SumsArrived FromWire(this Proto.SumsArrived arrived) =>
        new([.. arrived.Arrivals.Select(each => new Arrival(FromWire(each.Cell), each.Piece, each.Sum.FromWire()))]);

    public static Proto.ResultsStored ToWire(this ResultsStored stored) => new() { Cells = { stored.Cells.Select(ToWire) } };

    public static ResultsStored FromWire(this Proto.ResultsStored stored) => new([.. stored.Cells.Select(FromWire)]);

    public static Proto.JobState ToWire(this JobState state) => new()
    {
        Submissions = state.Submissions,
        IsCancelled = state.IsCancelled,
        Reused = state.Reused,
        Remaining = { JobState.BacklogsOf(state.Remaining).Select(ToWire) },
        Folds = { state.Folds.Select(entry => ToWire(entry.Key, entry.Value)) },
        Failures =
            { state.Failures.Select(failure => new Proto.NetworkFailed { Network = failure.Key, Reason = failure.Value }) },
    };

    public static JobState FromWire(this Proto.JobState state) => new()
    {
        Submissions = state.Submissions,
        IsCancelled = state.IsCancelled,
        Reused = state.Reused,
        Remaining = JobState.RemainingOf(state.Remaining.Select(FromWire)),
        Folds = state.Folds.ToImmutableDictionary(fold => FromWire(fold.Cell), FromWire),
        Failures = state.Failures.ToImmutableSortedDictionary(failure => failure.Network, failure => failure.Reason),
    };

    private static Proto.Fold ToWire(Cell cell, Fold fold) => new()
    {
        Cell = ToWire(cell),
        Folded = fold.Folded,
        Sum = fold.Sum.ToWire(),
        Early = { fold.Early.ToDictionary(early => early.Key, early => early.Value.ToWire()) },
        Convergence = { fold.Convergence.Select(SumWire.ToWire) },
        IsComplete = fold.IsComplete,
    };

    private static Fold FromWire(Proto.Fold fold) => new()
    {
        Folded = fold.Folded,
        Sum = fold.Sum.FromWire(),
        Early = fold.Early.ToImmutableSortedDictionary(early => early.Key, early => early.Value.FromWire()),
        Convergence = [.. fold.Convergence.Select(SumWire.FromWire)],
        IsComplete = fold.IsComplete,
    };

    private static Proto.Backlog ToWire(Backlog backlog) =>
        new() { Measures = { backlog.Measures }, Networks = { backlog.Networks } };

    private static Backlog FromWire(Proto.Backlog backlog) => new([.. backlog.Measures], [.. backlog.Networks]);

    private static Proto.Cell ToWire(Cell cell) => new() { Network = cell.Network, Measure = cell.Measure };

    private static Cell FromWire(Proto.Cell cell) => new(cell.Network, cell.Measure);
}
