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
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, Window> windows = [];
    private readonly Dictionary<UnitId, Flight> flights = [];
    private readonly List<Flight> homeless = [];
    private UnitQueue? queue;
    private bool suspectNext;

    public TimeSpan Now { get; private set; }

    public int Retries { get; private set; }

    /// <summary>Some thread has nothing to do, perhaps for want of a commit.</summary>
    public bool IsStarved => windows.Count == 0 || windows.Values.Any(window => window.Units < window.Lane.Threads);

    /// <summary>The lasting fault of storage that keeps every lane from some unit.</summary>
    public string? Blockage => flights.Values.Select(flight => flight.Blockage).FirstOrDefault(reason => reason is not null);

    /// <summary>Starts from the state alone. After a recovery, the first units may be what brought the last node down.</summary>
    public void Restart(JobState state, bool recovered)
    {
        foreach (var flight in flights.Values.ToList())
        {
            Land(flight);
        }

        queue = state.Status == JobStatus.Running ? new UnitQueue(spec, state) : null;
        suspectNext = recovered;
    }

    public void SetLanes(ImmutableArray<Lane> lanes)
    {
        foreach (var lost in windows.Values.Where(window => !lanes.Contains(window.Lane)).ToList())
        {
            windows.Remove(lost.Lane.Name);
            foreach (var flight in flights.Values.Where(flight => flight.Window == lost))
            {
                flight.Suspect = true;
                Unseat(flight);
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
        output.AddRange(flights.Values.Where(flight => flight.Window is not null && flight.Due <= now).Select(Launch));
    }

    /// <summary>Whether these sums were awaited.</summary>
    public bool Accept(UnitDone done)
    {
        if (!flights.TryGetValue(done.Unit, out var flight) || !flight.Unit.Indices.SequenceEqual(done.Indices))
        {
            return false;
        }

        Land(flight);
        return true;
    }

    /// <summary>
    /// Tries the unit again, elsewhere if it can, and says whether it has now thrown too often and in every lane. One node that
    /// is short of memory must not fail what the others can compute.
    /// </summary>
    public bool GivesUp(UnitId unit)
    {
        if (!flights.TryGetValue(unit, out var flight) || flight.Window is null)
        {
            return false;
        }

        flight.FailedIn.Add(flight.Window.Lane.Name);
        if (++flight.Throws >= ThrowsAllowed && FailedEverywhere(flight))
        {
            return true;
        }

        Unseat(flight);
        return false;
    }

    /// <summary>Moves the unit to a lane whose storage may work. With none left, it waits until it is overdue.</summary>
    public void NoteDelay(UnitId unit, string? lastingFault)
    {
        if (!flights.TryGetValue(unit, out var flight) || flight.Window is null)
        {
            return;
        }

        flight.FailedIn.Add(flight.Window.Lane.Name);
        if (FailedEverywhere(flight))
        {
            flight.FailedIn.Clear();
            flight.Blockage = lastingFault;
            Retries++;
        }
        else
        {
            Unseat(flight);
        }
    }

    public void RecallUnwanted(JobState state, List<Instruction> output)
    {
        queue = state.Status == JobStatus.Running ? queue : null;
        foreach (var flight in flights.Values.Where(flight => queue is null || !IsWanted(flight.Unit, state)).ToList())
        {
            if (flight.Window is { } window)
            {
                output.Add(new Recall(window.Lane.Name, flight.Unit.Id));
            }

            Land(flight);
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
            if (!emptiest.HasRoom || NextFlight(queue, emptiest, state, threads) is not { } flight)
            {
                open.Remove(emptiest);
                continue;
            }

            flight.Window = emptiest;
            emptiest.Units++;
            emptiest.Nanoseconds += flight.Nanoseconds;
            output.Add(Launch(flight));
        }

        suspectNext = false;
    }

    private static bool IsWanted(Unit unit, JobState state) => unit.Indices.Any(measure =>
        new Cell(unit.Id.Network, measure) is var cell && state.Awaits(cell) && state.FoldOf(cell).Lacks(unit.Id.Piece));

    private Flight? NextFlight(UnitQueue units, Window window, JobState state, int threads)
    {
        int waiting = homeless.FindIndex(flight => !flight.FailedIn.Contains(window.Lane.Name) || FailedEverywhere(flight));
        if (waiting >= 0)
        {
            var moved = homeless[waiting];
            homeless.RemoveAt(waiting);
            return moved;
        }

        // A lane that fails fast would open the whole study, so it waits until others have taken what it failed.
        if (homeless.Count > 0 || units.Take(window.Lane.Name, state, threads) is not { } unit)
        {
            return null;
        }

        double nanoseconds = unit.Measures[0].PieceNanoseconds(spec.Regions);
        return flights[unit.Id] = new Flight(unit, nanoseconds) { Suspect = suspectNext };
    }

    private Send Launch(Flight flight)
    {
        flight.Due = Now + Patience;
        return new Send(flight.Window!.Lane.Name, flight.Unit, flight.Suspect, Last: !queue!.HasMoreOf(flight.Unit.Id.Network));
    }

    private bool FailedEverywhere(Flight flight) => windows.Keys.All(flight.FailedIn.Contains);

    private void Unseat(Flight flight)
    {
        flight.Window?.Release(flight);
        flight.Window = null;
        homeless.Add(flight);
        Retries++;
    }

    private void Land(Flight flight)
    {
        flights.Remove(flight.Unit.Id);
        if (flight.Window is { } window)
        {
            window.Release(flight);
        }
        else
        {
            homeless.Remove(flight);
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

        public void Release(Flight flight)
        {
            Units--;
            Nanoseconds -= flight.Nanoseconds;
        }
    }

    private sealed class Flight(Unit unit, double nanoseconds)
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
