namespace ActorCluster.Jobs;

/// <summary>
/// A job's whole logic: commands in, instructions out, and no I/O, so that any history can be replayed in a test. The
/// <see cref="Dispatcher"/> keeps the lanes busy, the <see cref="Ledger"/> decides what to write, and the
/// <see cref="Reception"/> knows who waits. One storage step is under way at a time, and callers hear only what is durable.
/// </summary>
public sealed class JobMachine
{
    private const int LongestReason = 500;
    private const string Stopped = "The job's coordinator is moving or recovering. Try again shortly.";

    private readonly string id;
    private readonly JobSpec spec;
    private readonly Ledger ledger;
    private readonly Dispatcher dispatcher;
    private readonly ProgressTracker tracker;
    private readonly Reception reception = new();
    private StorageStep? step;
    private string? writeFault;
    private bool hasNews;
    private bool retiring;
    private bool halted;

    public JobMachine(string id, JobSpec spec, JobHistory history)
    {
        this.id = id;
        this.spec = spec;
        writeFault = history.Fault;
        ledger = new Ledger(spec, history);
        dispatcher = new Dispatcher(spec);
        dispatcher.Restart(State, recovered: true);
        tracker = new ProgressTracker(spec, State);
    }

    /// <summary>What is durable.</summary>
    public JobState State => ledger.State;

    /// <summary>Whether a <see cref="Tick"/> is wanted about ten times a second.</summary>
    public bool WantsTicks => !halted && State.Status == JobStatus.Running;

    public int Retries => dispatcher.Retries;

    public JobProgress Progress => tracker.Report(id, State, dispatcher.Now) with { Retries = Retries };

    public IReadOnlyList<Instruction> Handle(JobCommand command)
    {
        var output = new List<Instruction>();
        if (!halted)
        {
            Note(command, output);
        }

        if (!halted)
        {
            dispatcher.Fill(State, output);
            Proceed(command is Tick, output);
        }

        return output;
    }

    private void Note(JobCommand command, List<Instruction> output)
    {
        // A job is listed before it is submitted, and its client may have died between the two. Or its journal was lost.
        if (State.Submissions == 0 && !reception.HasChanges && command is Cancel or Inquire or Watch or Wake)
        {
            reception.Add(new Submit(null));
        }

        switch (command)
        {
            case Change change:
                reception.Add(change);
                break;
            case Inquire inquire:
                reception.AddInquirer(inquire.Caller);
                break;
            case Watch watch:
                reception.AddViewer(watch.Caller, dispatcher.Now);
                break;

            // With a step under way, what the waker saw may be out of date. If it is not, it will come again.
            case Wake when step is null && State.Submissions > 0:
                ledger.Listed = JobStatus.Running;
                break;
            case Retire:
                retiring = true;
                break;
            case Tick tick:
                dispatcher.Advance(tick.Now, output);
                break;
            case LanesChanged changed:
                dispatcher.SetLanes(changed.Lanes);
                break;
            case UnitReply reply:
                NoteReply(reply);
                break;
            case UnitsDone bundle:
                foreach (var done in bundle.Units)
                {
                    NoteReply(done);
                }

                break;
            case Surveyed surveyed:
                NoteSurvey(surveyed);
                break;
            case StepDone:
                NoteDone(output);
                break;
            case StepFailed failed:
                End(failed.Reason, failed.IsPermanent, output);
                break;
        }
    }

    private void NoteReply(UnitReply reply)
    {
        switch (reply)
        {
            case UnitDone done when dispatcher.Accept(done):
                ledger.Add(done);
                break;
            case UnitThrew threw when dispatcher.GivesUp(threw.Unit):
                string reason = threw.Reason[..Math.Min(threw.Reason.Length, LongestReason)];
                ledger.Decide(new NetworkFailed(threw.Unit.Network, reason));
                break;
            case UnitAdvanced advanced:
                tracker.Observe(advanced, State);
                hasNews = true;
                break;
            case UnitDelayed or UnitBlocked:
                dispatcher.NoteDelay(reply.Unit, (reply as UnitBlocked)?.Reason);
                break;
        }
    }

    private void NoteSurvey(Surveyed surveyed)
    {
        step = null;
        ledger.Decide(new JobSubmitted(surveyed.Backlogs));

        // Nobody asked for this start, so it must not undo a cancellation that only the list remembers.
        if (reception.Current is { Caller: null } && ledger.Listed == JobStatus.Cancelled)
        {
            ledger.Decide(new JobCancelled());
        }
    }

    private void NoteDone(List<Instruction> output)
    {
        var done = step;
        step = null;
        switch (done)
        {
            case Persist persist:
                Apply(persist.Events, output);
                break;
            case Store:
                tracker.NoteEstimates(ledger.NoteStored());
                break;
            case Relist relist:
                ledger.Listed = relist.Status;
                break;
            case Purge:
                AnswerChange(output);
                End(Stopped, isPermanent: false, output);
                break;
        }
    }

    private void Apply(ImmutableArray<JobEvent> events, List<Instruction> output)
    {
        foreach (var happened in events)
        {
            var before = State;
            ledger.Apply(happened);
            tracker.Observe(happened, before, State, dispatcher.Now);
            if (happened is JobSubmitted)
            {
                dispatcher.Restart(State, recovered: false);
            }
        }

        writeFault = null;
        hasNews = true;
        dispatcher.RecallUnwanted(State, output);
    }

    /// <summary>Answers whoever can be answered, and starts the next storage step if none is under way.</summary>
    private void Proceed(bool isTick, List<Instruction> output)
    {
        while (step is null && !halted && !Start(ledger.Owed(), output))
        {
            AnswerChange(output);
            AnswerInquirers(isTick, output);
            if (retiring)
            {
                End(Stopped, isPermanent: false, output);
            }
            else if (reception.BeginNext() is { } change)
            {
                Begin(change, output);
            }
            else
            {
                Start(ledger.Routine(commitIsDue: isTick || dispatcher.IsStarved), output);
                return;
            }
        }

        // A running job is nearly always writing, and no write makes what is durable of it untrue.
        if (!halted && State.Status == JobStatus.Running && step is not Purge)
        {
            AnswerInquirers(isTick, output);
        }
    }

    private void Begin(Change change, List<Instruction> output)
    {
        switch (change)
        {
            case Submit:
                Start(new Survey(spec), output);
                break;
            case Cancel when State.Status == JobStatus.Running:
                ledger.Decide(new JobCancelled());
                break;
            case Delete:
                dispatcher.RecallUnwanted(JobState.Empty, output);
                Start(new Purge(), output);
                break;
        }
    }

    private bool Start(StorageStep? next, List<Instruction> output)
    {
        step = next;
        output.AddRange(next is null ? [] : [next]);
        return next is not null;
    }

    private void AnswerChange(List<Instruction> output)
    {
        if (reception.EndCurrent() is { } caller)
        {
            output.Add(new Answer(caller, Progress));
        }
    }

    private void AnswerInquirers(bool isTick, List<Instruction> output)
    {
        bool running = State.Status == JobStatus.Running;
        if (hasNews && (isTick || !running))
        {
            hasNews = false;
            reception.CallViewers(dispatcher.Now);
        }

        if (State.Submissions == 0 || !reception.HasInquirers)
        {
            return;
        }

        var progress = Progress;
        string? fault = running ? writeFault ?? dispatcher.Blockage : null;
        output.AddRange(reception.TakeInquirers().Select<object, Instruction>(
            caller => fault is null ? new Answer(caller, progress) : new Decline(caller, fault, IsPermanent: true)));
    }

    private void End(string reason, bool isPermanent, List<Instruction> output)
    {
        halted = true;
        output.AddRange(reception.TakeAll().Select(caller => new Decline(caller, reason, isPermanent)));
        output.Add(new Halt(reason, isPermanent, retiring));
    }
}
