namespace ActorCluster.Jobs;

/// <summary>
/// A job's whole logic: commands in, instructions out, and no I/O, so that any history can be replayed in a test.
/// Sums are gathered into one event for each commit, and count only once that is durable. One write is under way at a time.
/// </summary>
public sealed class JobMachine
{
    private const int LongestReason = 500;

    private readonly JobSpec spec;
    private readonly Dispatcher dispatcher;
    private readonly ProgressTracker tracker;
    private readonly List<JobEvent> decided = [];
    private readonly List<Arrival> arrivals = [];
    private readonly HashSet<Cell> stored = [];
    private ImmutableArray<JobEvent> persisting = [];
    private ImmutableArray<Cell> storing = [];
    private bool mayHaveResults = true;

    public JobMachine(JobSpec spec, JobState recovered)
    {
        (this.spec, State) = (spec, recovered);
        dispatcher = new Dispatcher(spec);
        dispatcher.Restart(recovered, recovered: true);
        tracker = new ProgressTracker(spec, recovered);
    }

    /// <summary>What is durable.</summary>
    public JobState State { get; private set; }

    /// <summary>Every submission and cancellation so far is durable, and so may be acknowledged.</summary>
    public bool IsSettled => !decided.Concat(persisting).Any(pending => pending is JobSubmitted or JobCancelled);

    /// <summary>The journal may be ahead of <see cref="State"/>.</summary>
    public bool IsPersisting => !persisting.IsEmpty;

    public bool IsWriting => IsPersisting || !storing.IsEmpty;

    public int Retries => dispatcher.Retries;

    public JobProgress Progress(string id) => tracker.Report(id, State, dispatcher.Now) with { Retries = Retries };

    public IReadOnlyList<Instruction> Handle(JobCommand command)
    {
        var output = new List<Instruction>();
        switch (command)
        {
            case Submit submit:
                decided.Add(new JobSubmitted(submit.Backlogs));
                break;
            case Cancel when State.Status == JobStatus.Running || !IsSettled:
                decided.Add(new JobCancelled());
                break;
            case Tick tick:
                dispatcher.Advance(tick.Now, output);
                break;
            case LanesChanged changed:
                dispatcher.SetLanes(changed.Lanes);
                break;
            case UnitDone done when dispatcher.Accept(done):
                arrivals.AddRange(done.Indices.Zip(
                    done.Sums, (measure, sum) => new Arrival(new Cell(done.Unit.Network, measure), done.Unit.Piece, sum)));
                break;
            case UnitThrew threw when dispatcher.GivesUp(threw.Unit, output):
                decided.Add(new NetworkFailed(threw.Unit.Network, threw.Reason[..Math.Min(threw.Reason.Length, LongestReason)]));
                break;
            case UnitDelayed delayed:
                dispatcher.NoteDelay(delayed.Unit);
                break;
            case Persisted:
                ApplyPersisted(output);
                break;
            case Stored:
                decided.Add(new ResultsStored(storing));
                storing = [];
                break;
        }

        dispatcher.Fill(State, output);
        if (!IsWriting && !StoreResults(output) && (command is Tick || dispatcher.IsStarved || !IsSettled))
        {
            Commit(output);
        }

        return output;
    }

    private void ApplyPersisted(List<Instruction> output)
    {
        foreach (var happened in persisting)
        {
            var before = State;
            State = State.Apply(happened, spec);
            tracker.Observe(happened, before, State, dispatcher.Now);
            if (happened is JobSubmitted)
            {
                dispatcher.Restart(State, recovered: false);
            }
            else if (happened is ResultsStored results)
            {
                stored.ExceptWith(results.Cells);
            }
        }

        (persisting, mayHaveResults) = ([], true);
        dispatcher.RecallUnwanted(State, output);
    }

    private bool StoreResults(List<Instruction> output)
    {
        if (!mayHaveResults)
        {
            return false;
        }

        mayHaveResults = false;
        storing = [.. State.Folds.Where(entry => entry.Value.IsComplete && stored.Add(entry.Key)).Select(entry => entry.Key)];
        if (!storing.IsEmpty)
        {
            var results = storing.Select(
                cell => (spec.KeyOf(cell.Network, cell.Measure), State.Folds[cell].Result(spec.Measures[cell.Measure])));
            output.Add(new Store([.. results]));
        }

        return !storing.IsEmpty;
    }

    private void Commit(List<Instruction> output)
    {
        persisting = arrivals.Count > 0 ? [new SumsArrived([.. arrivals]), .. decided] : [.. decided];
        arrivals.Clear();
        decided.Clear();
        if (!persisting.IsEmpty)
        {
            output.Add(new Persist(persisting));
        }
    }
}
