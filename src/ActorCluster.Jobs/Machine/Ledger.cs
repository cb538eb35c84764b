namespace ActorCluster.Jobs;

/// <summary>
/// What is durable of a job, and the steps that make the rest so. Sums are gathered into one event for each commit, and count
/// only once that is durable. A finished result is stored under its key, and only then forgotten. One that comes
/// whole, in a single piece, goes straight to the store, and the journal only hears that it is there.
/// </summary>
internal sealed class Ledger
{
    private readonly JobSpec spec;
    private readonly JournalWeight weight = new();
    private readonly List<JobEvent> decided = [];
    private readonly List<Arrival> arrivals = [];
    private readonly List<(Cell Cell, Fold Fold)> whole = [];
    private readonly HashSet<Cell> stored = [];
    private List<(Cell Cell, Fold Fold)> storing = [];
    private bool mayHaveResults = true;
    private bool isSaving;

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

    public void Add(UnitDone done)
    {
        foreach (var (index, sum) in done.Indices.Zip(done.Sums))
        {
            var cell = new Cell(done.Unit.Network, index);
            var measure = spec.Measures[index];
            if (measure.Pieces == 1 && Fold.Empty.Add(measure, 0, sum) is { IsComplete: true } fold)
            {
                whole.Add((cell, fold));
            }
            else
            {
                arrivals.Add(new Arrival(cell, done.Unit.Piece, sum));
            }
        }
    }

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

    /// <summary>Returns what was stored.</summary>
    public List<(Cell Cell, Fold Fold)> NoteStored()
    {
        decided.Add(new ResultsStored([.. storing.Select(each => each.Cell)]));
        return storing;
    }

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

        var closing = IsRunning ? null : StoreResults() ?? Save() ?? CompactIfHeavy();
        return closing ?? (Listed == State.Status ? null : new Relist(State.Status));
    }

    /// <summary>The next step of a running job that nobody waits for.</summary>
    public StorageStep? Routine(bool commitIsDue)
    {
        if (!IsRunning)
        {
            return null;
        }

        return (StorageStep?)CompactIfHeavy() ?? StoreResults() ?? (commitIsDue || isSaving ? Save() : null);
    }

    private Compact? CompactIfHeavy() => weight.TakeIfHeavy(ended: !IsRunning) ? new Compact(State) : null;

    private Store? StoreResults()
    {
        if (!mayHaveResults)
        {
            return null;
        }

        mayHaveResults = false;
        var complete = State.Folds.Where(entry => entry.Value.IsComplete && stored.Add(entry.Key));
        return StoreOf(complete.Select(entry => (entry.Key, entry.Value)));
    }

    // Two steps: the whole results, and then the commit that says they are stored.
    private StorageStep? Save()
    {
        isSaving = !isSaving && whole.Count > 0;
        if (!isSaving)
        {
            return Commit();
        }

        var step = StoreOf(whole);
        whole.Clear();
        return step;
    }

    private Store? StoreOf(IEnumerable<(Cell, Fold)> complete)
    {
        storing = [.. complete];
        var results = storing.Select(
            each => (spec.KeyOf(each.Cell.Network, each.Cell.Measure), spec.Measures[each.Cell.Measure].Result(each.Fold)));
        return storing.Count == 0 ? null : new Store([.. results]);
    }

    private Persist? Commit()
    {
        ImmutableArray<JobEvent> events = arrivals.Count > 0 ? [new SumsArrived([.. arrivals]), .. decided] : [.. decided];
        isSaving = false;
        arrivals.Clear();
        decided.Clear();
        return events.IsEmpty ? null : new Persist(events);
    }
}
