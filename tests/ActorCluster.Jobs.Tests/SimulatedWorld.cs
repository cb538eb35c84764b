namespace ActorCluster.Jobs.Tests;

/// <summary>
/// A hostile world for one job, decided by a seed: messages are dropped, repeated and reordered, lanes come and go, storage
/// stalls, callers interrupt, and the coordinator crashes or moves at any moment. Every answer is held against what is durable.
/// </summary>
internal sealed class SimulatedWorld(JobSpec spec, Func<Unit, UnitReply> evaluate, int seed)
{
    private readonly Random random = new(seed);
    private readonly List<JobEvent> journal = [];
    private readonly List<Send> orders = [];
    private readonly List<UnitReply> replies = [];
    private (JobState State, int Events) snapshot = (JobState.Empty, 0);
    private readonly HashSet<object> waiting = [];
    private StorageStep write;
    private JobStatus listed;
    private bool halted;
    private TimeSpan now;
    private ImmutableArray<Lane> lanes = [new Lane("a", 2)];

    public JobMachine Machine { get; private set; }

    public Dictionary<ResultKey, MeasureResult> Results { get; } = [];

    public int Crashes { get; private set; }

    public int Sent { get; private set; }

    public void Run(double faults)
    {
        Recover();
        Resume(faults);
    }

    public void Resume(double faults = 0)
    {
        for (int step = 0; waiting.Count > 0 || listed != JobStatus.Finished; step++)
        {
            Assert.True(step < 200_000, $"Seed {seed} does not end.");
            if (random.NextDouble() < faults)
            {
                Fault();
            }
            else
            {
                Step();
            }
        }
    }

    public void Submit() => Handle(new Submit(NewCaller()));

    private object NewCaller()
    {
        object caller = new();
        waiting.Add(caller);
        return caller;
    }

    private ImmutableArray<Backlog> Lacking() => JobState.BacklogsOf(
        from network in Enumerable.Range(0, spec.Networks.Length)
        let lacking = Enumerable.Range(0, spec.Measures.Length).Where(each => !Results.ContainsKey(spec.KeyOf(network, each)))
        select KeyValuePair.Create(network, lacking.ToImmutableArray()));

    private void Step()
    {
        if (waiting.Count == 0 && listed == JobStatus.Cancelled)
        {
            Submit();
        }

        switch (random.Next(8))
        {
            case < 3 when orders.Count > 0:
                replies.Add(evaluate(TakeAny(orders).Unit));
                break;
            case < 6 when replies.Count > 0:
                Handle(TakeAny(replies));
                break;
            case < 7 when write is not null:
                Handle(Complete(whole: true));
                break;
            default:
                now += TimeSpan.FromSeconds(orders.Count + replies.Count == 0 ? 1 : 0.01);
                Handle(new Tick(now));
                if (listed == JobStatus.Running)
                {
                    Handle(new Wake());
                }

                break;
        }
    }

    private void Fault()
    {
        switch (random.Next(10))
        {
            case 0 when orders.Count > 0:
                TakeAny(orders);
                break;
            case 1 when replies.Count > 0:
                TakeAny(replies);
                break;
            case 2 when orders.Count > 0:
                orders.Add(orders[random.Next(orders.Count)]);
                break;
            case 3 when replies.Count > 0:
                replies.Add(replies[random.Next(replies.Count)]);
                break;
            case 4 when orders.Count > 0:
                replies.Add(new UnitDelayed(TakeAny(orders).Unit.Id));
                break;
            case 5:
                lanes = [.. "abc".Where(_ => random.Next(3) > 0).Select(name => new Lane($"{name}", random.Next(1, 4)))];
                Handle(new LanesChanged(lanes));
                break;
            case 6 when write is null:
                snapshot = (Machine.State, journal.Count);
                Handle(random.Next(4) == 0 ? new Retire() : new Inquire(NewCaller()));
                break;
            case 7 when random.Next(4) == 0:
                Handle(new Cancel(NewCaller()));
                break;
            case 8 when random.Next(4) == 0:
                Submit();
                break;
            case 9:
                Complete(whole: false);
                Crashes++;
                waiting.Clear();
                Recover();
                break;
        }
    }

    // A crash may leave any first part of the write that was under way.
    private JobCommand Complete(bool whole)
    {
        var done = write;
        write = null;
        switch (done)
        {
            case Survey:
                return new Surveyed(Lacking());
            case Persist persist:
                journal.AddRange(persist.Events.Take(whole ? persist.Events.Length : random.Next(persist.Events.Length + 1)));
                break;
            case Store store:
                foreach (var (key, result) in store.Results.Where(_ => whole || random.Next(2) == 0))
                {
                    Assert.Equal(TestStudy.Bits(Results.GetValueOrDefault(key, result)), TestStudy.Bits(Results[key] = result));
                }

                break;
            case Relist relist when whole || random.Next(2) == 0:
                listed = relist.Status;
                break;
            case Compact compact when whole || random.Next(2) == 0:
                snapshot = (compact.State, journal.Count);
                break;
        }

        return new StepDone();
    }

    private void Recover()
    {
        halted = false;
        Machine = new JobMachine("job", spec, new JobHistory(snapshot.State, [.. journal.Skip(snapshot.Events)], listed));
        Assert.True(
            Machine.State.Status != JobStatus.Running || listed == JobStatus.Running, $"Seed {seed} left a job that none wakes.");
        Handle(new LanesChanged(lanes));
    }

    private void Handle(JobCommand command)
    {
        foreach (var instruction in Machine.Handle(command))
        {
            Carry(instruction);
        }

        if (halted)
        {
            Assert.True(write is null && waiting.Count == 0, $"Seed {seed} retired with something undone.");
            Recover();
        }
    }

    private void Carry(Instruction instruction)
    {
        switch (instruction)
        {
            case Send send:
                Assert.Contains(lanes, lane => lane.Name == send.Lane);
                orders.Add(send);
                Sent++;
                break;
            case StorageStep step:
                Assert.Null(write);
                write = step;
                break;
            case Answer answer:
                Assert.True(waiting.Remove(answer.Caller), $"Seed {seed} answered twice.");
                Assert.Equal(listed, answer.Progress.Status);
                break;
            case Decline decline:
                waiting.Remove(decline.Caller);
                break;
            case Halt:
                halted = true;
                break;
        }
    }

    private T TakeAny<T>(List<T> items)
    {
        int index = random.Next(items.Count);
        var item = items[index];
        items.RemoveAt(index);
        return item;
    }
}
