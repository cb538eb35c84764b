namespace ActorCluster.Jobs;

/// <summary>
/// Keeps every lane's window full, and sends again what goes unanswered. A lane is given a unit whenever it returns one, so
/// fast nodes do more. None of this is durable: a recovered job simply sends whatever its state still lacks.
/// </summary>
internal sealed class Dispatcher(JobSpec spec)
{
    private const int MostUnitsPerThread = 32;
    private const double QueuedNanosecondsPerThread = 1e8;
    private const int ThrowsAllowed = 3;
    private static readonly TimeSpan ResendAfter = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, Window> windows = [];
    private readonly Dictionary<UnitId, Assignment> assignments = [];
    private readonly List<Assignment> unassigned = [];
    private UnitQueue? queue;
    private bool suspectNext;

    public TimeSpan Now { get; private set; }

    public int Retries { get; private set; }

    /// <summary>Some thread has nothing to do, perhaps for want of a commit.</summary>
    public bool IsStarved => windows.Count == 0 || windows.Values.Any(window => window.Units < window.Lane.Threads);

    /// <summary>The permanent fault of storage that keeps every lane from some unit.</summary>
    public string? Blockage => assignments.Values.Select(sent => sent.Blockage).FirstOrDefault(reason => reason is not null);

    /// <summary>Starts from the state alone. After a recovery, the first units may be what brought the last node down.</summary>
    public void Restart(JobState state, bool recovered)
    {
        foreach (var sent in assignments.Values.ToList())
        {
            Remove(sent);
        }

        queue = state.Status == JobStatus.Running ? new UnitQueue(spec, state) : null;
        suspectNext = recovered;
    }

    public void SetLanes(ImmutableArray<Lane> lanes)
    {
        foreach (var lost in windows.Values.Where(window => !lanes.Contains(window.Lane)).ToList())
        {
            windows.Remove(lost.Lane.Name);
            foreach (var sent in assignments.Values.Where(sent => sent.Window == lost))
            {
                sent.Suspect = true;
                Unassign(sent);
            }
        }

        foreach (var lane in lanes)
        {
            windows.TryAdd(lane.Name, new Window(lane));
        }
    }

    /// <summary>Sends overdue units again. A worker that is still busy with one ignores the copy.</summary>
    public void Advance(TimeSpan now, List<Instruction> output)
    {
        Now = now;
        output.AddRange(assignments.Values.Where(sent => sent.Window is not null && sent.Due <= now).Select(SendOut));
    }

    /// <summary>Whether these sums were awaited.</summary>
    public bool Accept(UnitDone done)
    {
        if (!assignments.TryGetValue(done.Unit, out var sent) || !sent.Unit.Indices.SequenceEqual(done.Indices))
        {
            return false;
        }

        Remove(sent);
        return true;
    }

    /// <summary>
    /// Tries the unit again, elsewhere if it can, and says whether it has now thrown too often and in every lane. One node that
    /// is short of memory must not fail what the others can compute.
    /// </summary>
    public bool GivesUp(UnitId unit)
    {
        if (!assignments.TryGetValue(unit, out var sent) || sent.Window is null)
        {
            return false;
        }

        sent.FailedIn.Add(sent.Window.Lane.Name);
        if (++sent.Throws >= ThrowsAllowed && FailedEverywhere(sent))
        {
            return true;
        }

        Unassign(sent);
        return false;
    }

    /// <summary>Moves the unit to a lane whose storage may work. With none left, it waits until it is overdue.</summary>
    public void NoteDelay(UnitId unit, string? permanentFault)
    {
        if (!assignments.TryGetValue(unit, out var sent) || sent.Window is null)
        {
            return;
        }

        sent.FailedIn.Add(sent.Window.Lane.Name);
        if (FailedEverywhere(sent))
        {
            sent.FailedIn.Clear();
            sent.Blockage = permanentFault;
            Retries++;
        }
        else
        {
            Unassign(sent);
        }
    }

    public void RecallUnwanted(JobState state, List<Instruction> output)
    {
        queue = state.Status == JobStatus.Running ? queue : null;
        foreach (var sent in assignments.Values.Where(sent => queue is null || !IsWanted(sent.Unit, state)).ToList())
        {
            if (sent.Window is { } window)
            {
                output.Add(new Recall(window.Lane.Name, sent.Unit.Id));
            }

            Remove(sent);
        }
    }

    public void Fill(JobState state, List<Instruction> output)
    {
        if (queue is null || windows.Count == 0)
        {
            return;
        }

        int threads = windows.Values.Sum(window => window.Lane.Threads);
        var open = windows.Values.Where(window => window.HasRoom).ToList();
        while (open.MinBy(window => window.Load) is { } emptiest)
        {
            if (!emptiest.HasRoom || NextAssignment(queue, emptiest, state, threads) is not { } sent)
            {
                open.Remove(emptiest);
                continue;
            }

            sent.Window = emptiest;
            emptiest.Units++;
            emptiest.Nanoseconds += sent.Nanoseconds;
            output.Add(SendOut(sent));
        }

        suspectNext = false;
    }

    private static bool IsWanted(Unit unit, JobState state) => unit.Indices.Any(measure =>
        new Cell(unit.Id.Network, measure) is var cell && state.Awaits(cell) && state.FoldOf(cell).Lacks(unit.Id.Piece));

    private Assignment? NextAssignment(UnitQueue units, Window window, JobState state, int threads)
    {
        int waiting = unassigned.FindIndex(sent => !sent.FailedIn.Contains(window.Lane.Name) || FailedEverywhere(sent));
        if (waiting >= 0)
        {
            var moved = unassigned[waiting];
            unassigned.RemoveAt(waiting);
            return moved;
        }

        // A lane that fails fast would open the whole study, so it waits until others have taken what it failed.
        if (unassigned.Count > 0 || units.Take(window.Lane.Name, state, threads) is not { } unit)
        {
            return null;
        }

        double nanoseconds = unit.Measures[0].PieceNanoseconds(spec.Regions);
        return assignments[unit.Id] = new Assignment(unit, nanoseconds) { Suspect = suspectNext };
    }

    private Send SendOut(Assignment sent)
    {
        sent.Due = Now + ResendAfter;
        return new Send(sent.Window!.Lane.Name, sent.Unit, sent.Suspect, Last: !queue!.HasMoreOf(sent.Unit.Id.Network));
    }

    private bool FailedEverywhere(Assignment sent) => windows.Keys.All(sent.FailedIn.Contains);

    private void Unassign(Assignment sent)
    {
        sent.Window?.Release(sent);
        sent.Window = null;
        unassigned.Add(sent);
        Retries++;
    }

    private void Remove(Assignment sent)
    {
        assignments.Remove(sent.Unit.Id);
        if (sent.Window is { } window)
        {
            window.Release(sent);
        }
        else
        {
            unassigned.Remove(sent);
        }
    }

    private sealed class Window(Lane lane)
    {
        public Lane Lane { get; } = lane;

        public int Units { get; set; }

        public double Nanoseconds { get; set; }

        public double Load => (double)Units / Lane.Threads;

        /// <summary>One unit waits behind the running ones, to hide the round trip. Short units need more to do that.</summary>
        public bool HasRoom =>
            Units <= Lane.Threads || (Load < MostUnitsPerThread && Nanoseconds < QueuedNanosecondsPerThread * Lane.Threads);

        public void Release(Assignment sent)
        {
            Units--;
            Nanoseconds -= sent.Nanoseconds;
        }
    }

    private sealed class Assignment(Unit unit, double nanoseconds)
    {
        public Unit Unit { get; } = unit;

        public double Nanoseconds { get; } = nanoseconds;

        public Window? Window { get; set; }

        public TimeSpan Due { get; set; }

        public bool Suspect { get; set; }

        public int Throws { get; set; }

        public HashSet<string> FailedIn { get; } = [];

        public string? Blockage { get; set; }
    }
}
