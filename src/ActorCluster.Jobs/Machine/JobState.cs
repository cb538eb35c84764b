namespace ActorCluster.Jobs;

/// <summary>All that is durable of a job: its events, applied in order. It holds only unfinished work.</summary>
public sealed record JobState
{
    public static JobState Empty { get; } = new();

    /// <summary>0 if the job does not exist.</summary>
    public int Submissions { get; init; }

    public bool IsCancelled { get; init; }

    /// <summary>The networks that were already finished at the last submission.</summary>
    public int Reused { get; init; }

    /// <summary>For each unfinished network, the measures that are not yet in the store.</summary>
    public ImmutableSortedDictionary<int, ImmutableArray<int>> Remaining { get; init; } =
        ImmutableSortedDictionary<int, ImmutableArray<int>>.Empty;

    public ImmutableDictionary<Cell, Fold> Folds { get; init; } = [];

    public ImmutableSortedDictionary<int, string> Failures { get; init; } = ImmutableSortedDictionary<int, string>.Empty;

    public JobStatus Status => Remaining.IsEmpty ? JobStatus.Finished : IsCancelled ? JobStatus.Cancelled : JobStatus.Running;

    public static ImmutableSortedDictionary<int, ImmutableArray<int>> RemainingOf(IEnumerable<Backlog> backlogs) =>
        backlogs.SelectMany(backlog => backlog.Networks, (backlog, network) => KeyValuePair.Create(network, backlog.Measures))
            .ToImmutableSortedDictionary();

    /// <summary>The compact form of <see cref="Remaining"/>.</summary>
    public static ImmutableArray<Backlog> BacklogsOf(IEnumerable<KeyValuePair<int, ImmutableArray<int>>> remaining) =>
    [
        .. remaining.Where(entry => !entry.Value.IsEmpty)
            .GroupBy(entry => string.Join(',', entry.Value))
            .Select(alike => new Backlog(alike.First().Value, [.. alike.Select(entry => entry.Key)])),
    ];

    public JobState Apply(JobEvent happened, JobSpec spec) => happened switch
    {
        JobSubmitted submitted => Restart(RemainingOf(submitted.Backlogs), spec),
        SumsArrived arrived => Add(arrived.Arrivals, spec),
        ResultsStored stored => Forget(stored.Cells),
        NetworkFailed failed when Remaining.TryGetValue(failed.Network, out var measures) =>
            Forget([.. measures.Select(measure => new Cell(failed.Network, measure))]) with
            {
                Failures = Failures.SetItem(failed.Network, failed.Reason),
            },
        JobCancelled => this with { IsCancelled = true },
        _ => this,
    };

    internal bool Awaits(Cell cell) =>
        Remaining.TryGetValue(cell.Network, out var measures) && measures.BinarySearch(cell.Measure) >= 0;

    internal Fold FoldOf(Cell cell) => Folds.TryGetValue(cell, out var fold) ? fold : Fold.Empty;

    private JobState Restart(ImmutableSortedDictionary<int, ImmutableArray<int>> remaining, JobSpec spec)
    {
        var next = new JobState
        {
            Submissions = Submissions + 1,
            Remaining = remaining,
            Reused = spec.Networks.Length - remaining.Count,
        };
        return next with { Folds = Folds.RemoveRange(Folds.Keys.Where(cell => !next.Awaits(cell))) };
    }

    private JobState Add(ImmutableArray<Arrival> arrivals, JobSpec spec)
    {
        var folds = Folds.ToBuilder();
        foreach (var (cell, piece, sum) in arrivals.Where(arrival => Awaits(arrival.Cell)))
        {
            folds[cell] = folds.GetValueOrDefault(cell, Fold.Empty).Add(spec.Measures[cell.Measure], piece, sum);
        }

        return this with { Folds = folds.ToImmutable() };
    }

    private JobState Forget(ImmutableArray<Cell> cells)
    {
        var remaining = Remaining.ToBuilder();
        foreach (var network in cells.GroupBy(cell => cell.Network, cell => cell.Measure)
            .Where(network => remaining.ContainsKey(network.Key)))
        {
            ImmutableArray<int> left = [.. remaining[network.Key].Except(network)];
            if (left.IsEmpty)
            {
                remaining.Remove(network.Key);
            }
            else
            {
                remaining[network.Key] = left;
            }
        }

        return this with { Remaining = remaining.ToImmutable(), Folds = Folds.RemoveRange(cells) };
    }
}
