namespace ActorCluster.Jobs;

/// <summary>
/// What is durable of a job, and the steps that make the rest so. Sums are gathered into one event for each commit, and count
/// only once that is durable. A finished result is stored under its key, and only then forgotten.
/// </summary>
internal sealed class Ledger
{
    private readonly JobSpec spec;
    private readonly JournalWeight weight = new();
    private readonly List<JobEvent> decided = [];
    private readonly List<Arrival> arrivals = [];
    private readonly HashSet<Cell> stored = [];
    private ImmutableArray<Cell> storing = [];
    private bool mayHaveResults = true;

    public Ledger(JobSpec spec, JobHistory history)
    {
        this.spec = spec;
        State = history.Snapshot;
        Listed = history.Listed;
        foreach (var happened in history.Events)
        {
            Apply(happened);
        }
    }

    public JobState State { get; private set; }

    /// <summary>The job's status in the list of jobs, by which nodes wake it.</summary>
    public JobStatus Listed { get; set; }

    private bool IsRunning => State.Status == JobStatus.Running;

    public void Decide(JobEvent happened) => decided.Add(happened);

    public void Add(UnitDone done) => arrivals.AddRange(done.Indices.Zip(
        done.Sums, (measure, sum) => new Arrival(new Cell(done.Unit.Network, measure), done.Unit.Piece, sum)));

    public void Apply(JobEvent durable)
    {
        State = State.Apply(durable, spec);
        weight.Add(durable);
        mayHaveResults = true;
        if (durable is ResultsStored results)
        {
            stored.ExceptWith(results.Cells);
        }
    }

    public void NoteStored() => decided.Add(new ResultsStored(storing));

    /// <summary>
    /// The next step without which no caller may be answered. A job that has ended is left whole first, so that what is said
    /// of it stays true.
    /// </summary>
    public StorageStep? Owed()
    {
        // Listed first, so that a crash cannot leave a running job that nobody wakes.
        bool cancels = decided.Exists(happened => happened is JobCancelled);
        if (Listed != JobStatus.Running && !cancels && decided.Exists(happened => happened is JobSubmitted { Backlogs: [_, ..] }))
        {
            return new Relist(JobStatus.Running);
        }

        if (cancels || decided.Exists(happened => happened is JobSubmitted))
        {
            return Commit();
        }

        if (State.Submissions == 0)
        {
            return null;
        }

        var closing = IsRunning ? null : (StorageStep?)StoreResults() ?? (StorageStep?)Commit() ?? CompactIfHeavy();
        return closing ?? (Listed == State.Status ? null : new Relist(State.Status));
    }

    /// <summary>The next step of a running job that nobody waits for.</summary>
    public StorageStep? Routine(bool commitIsDue) =>
        IsRunning ? (StorageStep?)CompactIfHeavy() ?? (StorageStep?)StoreResults() ?? (commitIsDue ? Commit() : null) : null;

    private Compact? CompactIfHeavy() => weight.TakeIfHeavy(ended: !IsRunning) ? new Compact(State) : null;

    private Store? StoreResults()
    {
        if (!mayHaveResults)
        {
            return null;
        }

        mayHaveResults = false;
        storing = [.. State.Folds.Where(entry => entry.Value.IsComplete && stored.Add(entry.Key)).Select(entry => entry.Key)];
        return storing.IsEmpty ? null : new Store([.. storing.Select(ResultOf)]);
    }

    private (ResultKey, MeasureResult) ResultOf(Cell cell) =>
        (spec.KeyOf(cell.Network, cell.Measure), spec.Measures[cell.Measure].Result(State.Folds[cell]));

    private Persist? Commit()
    {
        ImmutableArray<JobEvent> events = arrivals.Count > 0 ? [new SumsArrived([.. arrivals]), .. decided] : [.. decided];
        arrivals.Clear();
        decided.Clear();
        return events.IsEmpty ? null : new Persist(events);
    }
}
