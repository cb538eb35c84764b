using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// Drives a job's machine by a plain loop, where all of the work takes less time than the actors and their journal take to
/// start. The machine, units, folds and stored results are those of any job. Only unfinished sums go unsaved.
/// </summary>
internal sealed class ShortJob(JobRecord job, Stores stores, ComputePool pool)
{
    private const double LongestEstimate = 0.25;
    private const int MostTicks = 1000;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    private readonly JobMachine machine = new(job.Id, job.Spec, JobHistory.None);
    private readonly UnitRunner runner = new(stores, pool, countsCrashes: false);

    public static bool Suits(JobSpec work) => RunEstimate.IsReliable(work) && RunEstimate.CoreSeconds(work) <= LongestEstimate;

    /// <summary>Null if a unit fails. The actors then go on from what was stored.</summary>
    public async Task<JobProgress?> TryRunAsync(CancellationToken cancellation)
    {
        await stores.Jobs.AddAsync(job, DateTimeOffset.UtcNow);
        Queue<JobCommand> commands = new([new LanesChanged([new Lane(LocalActors.OnlyLane, 1)]), new Submit(null)]);
        var now = TimeSpan.Zero;
        while (commands.Count > 0 || (machine.WantsTicks && now < MostTicks * TickInterval))
        {
            cancellation.ThrowIfCancellationRequested();
            if (commands.Count == 0)
            {
                now += TickInterval;
                commands.Enqueue(new Tick(now));
            }

            foreach (var instruction in machine.Handle(commands.Dequeue()).Where(each => each is not Recall))
            {
                var answer = await CarryAsync(instruction, cancellation);
                if (answer is not (UnitDone or StepDone or Surveyed))
                {
                    return null;
                }

                commands.Enqueue(answer);
            }
        }

        return machine.Progress is { Status: JobStatus.Finished } finished ? finished : null;
    }

    private async Task<JobCommand?> CarryAsync(Instruction instruction, CancellationToken cancellation) => instruction switch
    {
        Send send => runner.Run(new Evaluate(job.Id, send.Lane, send.Unit, 1, send.Suspect, send.Last), cancellation),
        Persist or Compact => new StepDone(),
        StorageStep step => await stores.TakeAsync(job.Id, step),
        _ => null,
    };
}
