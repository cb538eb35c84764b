using ActorCluster.Jobs;
using Akka.Persistence;

namespace ActorCluster.Cluster;

/// <summary>Gathers a job's snapshot and events as Akka replays them, and notices one that is damaged or missing.</summary>
internal sealed class JournalReplay(string job, Stores stores)
{
    private readonly List<JobEvent> events = [];
    private JobState? snapshot;
    private long last;
    private bool isDamaged;

    /// <param name="message">What Akka replays, <see cref="RecoveryCompleted"/> included.</param>
    /// <param name="number">Its sequence number; at the end, the journal's highest.</param>
    public void Add(object message, long number)
    {
        switch (message)
        {
            case SnapshotOffer { Snapshot: JobState state }:
                snapshot = state;
                break;
            case JobEvent happened when number == last + 1:
                events.Add(happened);
                break;
            default:
                isDamaged |= message is not RecoveryCompleted || number != last;
                break;
        }

        last = number;
    }

    /// <summary>The job's machine, or what its callers are to be told instead.</summary>
    public async Task<object> RecoverAsync(string? fault)
    {
        if (await stores.Jobs.SpecAsync(job) is not { } spec)
        {
            return new JobReply(null);
        }

        // Compacting keeps the last event's row, so a snapshot is never ahead of its journal.
        if (isDamaged || (snapshot is not null && await stores.Jobs.JournalEndAsync(job) < last))
        {
            await stores.Jobs.DropJournalAsync(job);
            stores.Warn($"The journal of job {job} was damaged. Its finished results are kept, and the rest is computed again.");
            return new JobDeclined("The job is recovering from a damaged journal. Try again shortly.", IsPermanent: false);
        }

        var listed = await stores.Jobs.StatusAsync(job);
        return new JobMachine(job, spec, new JobHistory(snapshot ?? JobState.Empty, events, listed) { Fault = fault });
    }
}
