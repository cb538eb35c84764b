namespace ActorCluster.Jobs;

/// <summary>Follows a job's durable events, to say how far it is, how long it will take and what it last estimated.</summary>
internal sealed class ProgressTracker
{
    // A report travels in one message, however large the job.
    private const int MostEstimates = 6;
    private const int MostFailures = 1000;

    private readonly JobSpec spec;
    private readonly ImmutableArray<double> weights;
    private readonly double total;
    private readonly List<(Cell Cell, LiveEstimate Estimate)> latest = [];
    private readonly Dictionary<UnitId, double> running = [];
    private double left;
    private (TimeSpan Time, double Fraction) start;

    public ProgressTracker(JobSpec spec, JobState state)
    {
        this.spec = spec;
        var sharing = spec.Tasks.CountBy(task => task).ToDictionary();
        weights = [.. spec.Costs.Select((cost, measure) => cost / sharing[spec.Tasks[measure]])];
        total = Enumerable.Range(0, spec.Networks.Length).CountBy(spec.MeasuresOf)
            .Sum(alike => alike.Value * weights.Take(alike.Key).Sum());
        Restart(state, TimeSpan.Zero);
    }

    public void Observe(JobEvent happened, JobState before, JobState after, TimeSpan now)
    {
        switch (happened)
        {
            case JobSubmitted:
                Restart(after, now);
                break;
            case ResultsStored stored:
                left -= stored.Cells.Where(before.Awaits).Sum(cell => weights[cell.Measure]);
                break;
            case NetworkFailed failed:
                left -= before.Remaining.GetValueOrDefault(failed.Network, []).Sum(measure => weights[measure]);
                break;
            case SumsArrived arrived:
                NoteEstimates(arrived.Arrivals.Select(arrival => (arrival.Cell, after.FoldOf(arrival.Cell))));
                break;
        }
    }

    public void Observe(UnitAdvanced advanced, JobState state)
    {
        foreach (var ended in running.Keys.Where(unit => Weight(unit, state) == 0).ToList())
        {
            running.Remove(ended);
        }

        running[advanced.Unit] = Math.Clamp(advanced.Share, running.GetValueOrDefault(advanced.Unit), 1);
    }

    /// <param name="changed">The oldest first.</param>
    public void NoteEstimates(IEnumerable<(Cell Cell, Fold Fold)> changed)
    {
        var newest = changed.Reverse().DistinctBy(each => each.Cell)
            .Where(each => each.Cell.Measure < spec.OwnMeasures)
            .Select(each => (each.Cell, Estimate: spec.Measures[each.Cell.Measure].Live(each.Cell.Network, each.Fold)!))
            .Where(entry => entry.Estimate is not null);
        var kept = newest.Concat(latest).DistinctBy(entry => entry.Cell).Take(MostEstimates).ToList();
        latest.Clear();
        latest.AddRange(kept);
    }

    public JobProgress Report(string id, JobState state, TimeSpan now)
    {
        double fraction = Fraction(state);
        double seconds = (now - start.Time).TotalSeconds;
        double underway = Math.Min(running.Sum(unit => unit.Value * Weight(unit.Key, state)), 1 - fraction);
        double reached = fraction + underway;
        bool hasPace = state.Status == JobStatus.Running && seconds >= 1 && reached > start.Fraction;
        return new JobProgress(id, state.Status, spec.Networks.Length, spec.Networks.Length - state.Remaining.Count, fraction)
        {
            NetworksReused = state.Reused,
            Underway = underway,
            SecondsLeft = hasPace ? seconds * (1 - reached) / (reached - start.Fraction) : null,
            NetworksFailed = state.Failures.Count,
            Failures = [.. state.Failures.Take(MostFailures).Select(failure => new NetworkFailure(failure.Key, failure.Value))],
            Estimates = [.. latest.Select(entry => entry.Estimate)],
        };
    }

    private void Restart(JobState state, TimeSpan now)
    {
        left = state.Remaining.Values.Sum(measures => measures.Sum(measure => weights[measure]));
        start = (now, Fraction(state));
        running.Clear();
    }

    /// <summary>The share of the job that a unit has yet to add to what is durable.</summary>
    private double Weight(UnitId unit, JobState state) => state.Status != JobStatus.Running ? 0
        : state.Remaining.GetValueOrDefault(unit.Network, [])
            .Where(measure => spec.Tasks[measure] == unit.Task && state.FoldOf(new Cell(unit.Network, measure)).Lacks(unit.Piece))
            .Sum(measure => weights[measure] / spec.Measures[measure].Pieces / total);

    private double Fraction(JobState state)
    {
        double begun = state.Folds.Sum(entry => weights[entry.Key.Measure]
            * (entry.Value.IsComplete ? 1 : spec.Measures[entry.Key.Measure].Fraction(entry.Value)));
        return state.Remaining.IsEmpty ? 1 : Math.Clamp(1 - ((left - begun) / total), 0, 1);
    }
}
