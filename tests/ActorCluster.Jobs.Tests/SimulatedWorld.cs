namespace ActorCluster.Jobs.Tests;

/// <summary>
/// A hostile world for one job, decided by a seed: messages are dropped, repeated and reordered, lanes come and go, storage
/// stalls, and the coordinator crashes between any two events, recovering from a snapshot or from the start.
/// </summary>
internal sealed class SimulatedWorld(JobSpec spec, Func<Unit, UnitReply> evaluate, int seed)
{
    private readonly Random random = new(seed);
    private readonly List<JobEvent> journal = [];
    private readonly List<Send> orders = [];
    private readonly List<UnitReply> replies = [];
    private (JobState State, int Events) snapshot = (JobState.Empty, 0);
    private Instruction write;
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
        for (int step = 0; !Machine.IsSettled || Machine.State is not { Submissions: > 0, Status: JobStatus.Finished }; step++)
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

    public void Submit() => Handle(new Submit(JobState.BacklogsOf(
        from network in Enumerable.Range(0, spec.Networks.Length)
        let lacking = Enumerable.Range(0, spec.Measures.Length).Where(each => !Results.ContainsKey(spec.KeyOf(network, each)))
        select KeyValuePair.Create(network, lacking.ToImmutableArray()))));

    private void Step()
    {
        if (Machine.IsSettled && (Machine.State.Submissions == 0 || Machine.State.IsCancelled))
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
            case 6 when !Machine.IsPersisting:
                snapshot = (Machine.State, journal.Count);
                break;
            case 7 when random.Next(4) == 0:
                Handle(new Cancel());
                break;
            case 8 when random.Next(4) == 0:
                Submit();
                break;
            case 9:
                Complete(whole: false);
                Crashes++;
                Recover();
                break;
        }
    }

    // A crash may leave any first part of the write that was under way.
    private JobCommand Complete(bool whole)
    {
        var (done, events) = (write, (write as Persist)?.Events ?? []);
        write = null;
        journal.AddRange(events.Take(whole ? events.Length : random.Next(events.Length + 1)));
        foreach (var (key, result) in ((done as Store)?.Results ?? []).Where(_ => whole || random.Next(2) == 0))
        {
            Assert.Equal(TestStudy.Bits(Results.GetValueOrDefault(key, result)), TestStudy.Bits(Results[key] = result));
        }

        return done is Persist ? new Persisted() : new Stored();
    }

    private void Recover()
    {
        Machine = new JobMachine(
            spec, journal.Skip(snapshot.Events).Aggregate(snapshot.State, (state, happened) => state.Apply(happened, spec)));
        Handle(new LanesChanged(lanes));
    }

    private void Handle(JobCommand command)
    {
        foreach (var instruction in Machine.Handle(command))
        {
            if (instruction is Send send)
            {
                Assert.Contains(lanes, lane => lane.Name == send.Lane);
                orders.Add(send);
                Sent++;
            }
            else if (instruction is Persist or Store)
            {
                Assert.Null(write);
                write = instruction;
            }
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
