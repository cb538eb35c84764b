using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Follows a job's durable events, to say how far it is, how long it will take and what it last estimated.</summary>
internal sealed class ProgressTracker
{
    // A report travels in one message, however large the job.
    private const int MostEstimates = 6;
    private const int MostPoints = 100;
    private const int MostFailures = 1000;

    private readonly JobSpec spec;
    private readonly ImmutableArray<double> weights;
    private readonly double total;
    private readonly List<(Cell Cell, Fold Fold)> latest = [];
    private double left;
    private (TimeSpan Time, double Fraction) start;

    public ProgressTracker(JobSpec spec, JobState state)
    {
        this.spec = spec;
        var sharing = spec.Tasks.CountBy(task => task).ToDictionary();
        weights = [.. spec.Costs.Select((cost, measure) => cost / sharing[spec.Tasks[measure]])];
        total = weights.Sum() * spec.Networks.Length;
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
                var changed = arrived.Arrivals.Select(arrival => (arrival.Cell, Fold: after.FoldOf(arrival.Cell)));
                foreach (var entry in changed.Where(entry => HasEstimate(entry.Cell, entry.Fold)).TakeLast(MostEstimates))
                {
                    latest.RemoveAll(known => known.Cell == entry.Cell);
                    latest.Insert(0, entry);
                }

                latest.RemoveRange(Math.Min(latest.Count, MostEstimates), Math.Max(latest.Count - MostEstimates, 0));
                break;
        }
    }

    public JobProgress Report(string id, JobState state, TimeSpan now)
    {
        double fraction = Fraction(state);
        double seconds = (now - start.Time).TotalSeconds;
        bool hasPace = state.Status == JobStatus.Running && seconds >= 1 && fraction > start.Fraction;
        return new JobProgress(id, state.Status, spec.Networks.Length, spec.Networks.Length - state.Remaining.Count, fraction)
        {
            NetworksReused = state.Reused,
            SecondsLeft = hasPace ? seconds * (1 - fraction) / (fraction - start.Fraction) : null,
            NetworksFailed = state.Failures.Count,
            Failures = [.. state.Failures.Take(MostFailures).Select(failure => new NetworkFailure(failure.Key, failure.Value))],
            Estimates = [.. latest.Select(entry => Live(entry.Cell, entry.Fold))],
        };
    }

    private void Restart(JobState state, TimeSpan now)
    {
        left = state.Remaining.Values.Sum(measures => measures.Sum(measure => weights[measure]));
        start = (now, Fraction(state));
    }

    private double Fraction(JobState state)
    {
        double begun = state.Folds.Sum(entry => weights[entry.Key.Measure]
            * (entry.Value.IsComplete
                ? 1
                : (double)(entry.Value.Folded + entry.Value.Early.Count) / spec.Measures[entry.Key.Measure].Pieces));
        return state.Remaining.IsEmpty ? 1 : Math.Clamp(1 - ((left - begun) / total), 0, 1);
    }

    private bool HasEstimate(Cell cell, Fold fold) =>
        !fold.Convergence.IsEmpty
            || (fold.IsComplete && spec.Measures[cell.Measure].Kind is MeasureKind.Swept or MeasureKind.EveryLevel);

    private LiveEstimate Live(Cell cell, Fold fold)
    {
        var measure = spec.Measures[cell.Measure];
        int stride = (fold.Convergence.Count / MostPoints) + 1;
        ImmutableArray<RunningEstimate> points = fold.Convergence.IsEmpty && fold.Result(measure) is var exact
            ? [new RunningEstimate(exact.Samples, exact.Estimate, exact.Se)]
            : [.. fold.Convergence.Where((_, i) => (fold.Convergence.Count - 1 - i) % stride == 0)];
        return new LiveEstimate(cell.Network, measure.Metric, measure.Levels, measure.Estimator, points);
    }
}
