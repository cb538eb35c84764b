using System.Diagnostics;
using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Persistence;

namespace ActorCluster.Cluster;

/// <param name="Stores">The database.</param>
/// <param name="Workers">Routes a <see cref="WorkOrder"/> to its worker.</param>
/// <param name="Lanes">Where work can run now.</param>
/// <param name="Faulted">Hears why a coordinator stopped.</param>
internal sealed record CoordinatorContext(
    Stores Stores, IActorRef Workers, Func<ImmutableArray<Lane>> Lanes, Action<string, Exception> Faulted);

/// <summary>
/// The event-sourced shell around one job's <see cref="JobMachine"/>. It acknowledges only what is durable. On any fault of
/// storage it stops, and the next message for the job recovers it from the journal.
/// </summary>
internal sealed class JobCoordinator(string id, CoordinatorContext context) : UntypedPersistentActor, IWithTimers
{
    private static readonly TimeSpan CommitInterval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly List<JobEvent> replayed = [];
    private readonly List<IActorRef> awaiting = [];
    private readonly JournalWeight journal = new();
    private JobState snapshot = JobState.Empty;
    private JobSpec? spec;
    private JobMachine? machine;
    private ImmutableArray<Lane> lanes = [];
    private JobStatus? listedAs;
    private int countedRetries;
    private bool compacting;
    private bool deleting;

    public override string PersistenceId => JobCatalog.JournalOf(id);

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void OnRecover(object message)
    {
        if (message is SnapshotOffer { Snapshot: JobState state })
        {
            snapshot = state;
        }
        else if (message is JobEvent happened)
        {
            replayed.Add(happened);
            journal.Add(happened);
        }
    }

    protected override void OnCommand(object message)
    {
        switch (message)
        {
            case JobRequest request:
                var sender = Sender;
                WithStorage(() => Serve(request.Verb, sender));
                break;
            case Beat:
                Handle(new Tick(clock.Elapsed));
                break;
            case JobCommand command:
                Handle(command);
                break;
            case SaveSnapshotSuccess saved:
                DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1));
                DeleteMessages(saved.Metadata.SequenceNr);
                break;

            // A failed compaction loses nothing: the journal only stays longer.
            case DeleteMessagesSuccess or DeleteMessagesFailure or SaveSnapshotFailure:
                compacting = false;
                Settle();
                break;
            case Status.Failure failure:
                Fail(failure.Cause);
                break;
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => context.Faulted(id, cause);

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => context.Faulted(id, reason);

    // Akka would carry on after a rejected write, but the machine would wait for it for ever.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => Fail(cause);

    private async Task Serve(JobVerb verb, IActorRef sender)
    {
        spec ??= await Task.Run(() => context.Stores.Jobs.Spec(id));
        if (spec is not { } known)
        {
            Reply(verb == JobVerb.Wake ? [] : [sender], null);
            Context.Stop(Self);
            return;
        }

        machine ??= new JobMachine(known, replayed.Aggregate(snapshot, (state, happened) => state.Apply(happened, known)));
        (snapshot, deleting) = (JobState.Empty, deleting || verb == JobVerb.Delete);
        replayed.Clear();

        // A job is listed before it is submitted, and its client may have died between the two.
        if (verb == JobVerb.Submit || (machine.State.Submissions == 0 && machine.IsSettled))
        {
            listedAs = JobStatus.Running;
            var backlogs = await Task.Run(() =>
            {
                context.Stores.Jobs.SetStatus(id, JobStatus.Running);
                return context.Stores.Results.Lacking(known);
            });
            Carry(machine.Handle(new Submit(backlogs)));
        }

        awaiting.AddRange(verb == JobVerb.Wake ? [] : [sender]);
        listedAs = verb == JobVerb.Wake ? JobStatus.Running : listedAs;
        Carry(verb is JobVerb.Cancel or JobVerb.Delete ? machine.Handle(new Cancel()) : []);
        Settle();
    }

    private void Handle(JobCommand command)
    {
        if (machine is null)
        {
            return;
        }

        if (command is not UnitReply && context.Lanes() is var current && !current.SequenceEqual(lanes))
        {
            Carry(machine.Handle(new LanesChanged(lanes = current)));
        }

        Carry(machine.Handle(command));
        if (command is not UnitReply)
        {
            Settle();
        }
    }

    private void Carry(IReadOnlyList<Instruction> instructions)
    {
        foreach (var instruction in instructions)
        {
            switch (instruction)
            {
                case Send send:
                    context.Workers.Tell(
                        new Evaluate(id, send.Lane, send.Unit, machine!.State.Submissions, send.Suspect, send.Last), Self);
                    break;
                case Recall recall:
                    context.Workers.Tell(new Withdraw(id, recall.Lane, recall.Unit), Self);
                    break;
                case Store store:
                    _ = Task.Run(() => context.Stores.Results.Put(store.Results)).PipeTo(Self, success: () => new Stored());
                    break;
                case Persist persist:
                    Commit(persist.Events);
                    break;
            }
        }
    }

    private void Commit(ImmutableArray<JobEvent> events)
    {
        var (started, left) = (clock.Elapsed, events.Length);
        PersistAllAsync(events, happened =>
        {
            journal.Add(happened);
            if (--left == 0)
            {
                Telemetry.JournalWrite.Record((clock.Elapsed - started).TotalSeconds);
                Self.Tell(new Persisted());
            }
        });
    }

    /// <summary>Brings the timer, the journal's size and the list of jobs in line with the machine, then answers.</summary>
    private void Settle()
    {
        if (machine is not { IsSettled: true })
        {
            return;
        }

        var status = machine.State.Status;
        KeepBeating(status == JobStatus.Running || machine.IsWriting);
        Telemetry.UnitsRetried.Add(machine.Retries - countedRetries);
        countedRetries = machine.Retries;

        // The snapshot takes the journal's last number, so the state must hold every event up to it.
        if (!compacting && !deleting && !machine.IsPersisting && journal.TakeIfHeavy(ended: status != JobStatus.Running))
        {
            compacting = true;
            SaveSnapshot(machine.State);
        }

        if (status != JobStatus.Running && (compacting || machine.IsWriting))
        {
            return;
        }

        var (waiting, progress) = (awaiting.ToArray(), awaiting.Count > 0 ? machine.Progress(id) : null);
        awaiting.Clear();
        if (deleting || (listedAs ?? status) != status)
        {
            WithStorage(() => Record(status, waiting, progress));
            return;
        }

        listedAs = status;
        Reply(waiting, progress);
    }

    private async Task Record(JobStatus status, IActorRef[] waiting, JobProgress? progress)
    {
        listedAs = status;
        await Task.Run(deleting ? () => context.Stores.Jobs.Delete(id) : () => context.Stores.Jobs.SetStatus(id, status));
        Reply(waiting, progress);
        if (deleting)
        {
            Context.Stop(Self);
        }
    }

    private void KeepBeating(bool wanted)
    {
        if (!wanted)
        {
            Timers.Cancel(nameof(Beat));
        }
        else if (!Timers.IsTimerActive(nameof(Beat)))
        {
            Timers.StartPeriodicTimer(nameof(Beat), new Beat(), CommitInterval);
        }
    }

    private static void Reply(IActorRef[] waiting, JobProgress? progress) =>
        Array.ForEach(waiting, client => client.Tell(new JobReply(progress)));

    /// <summary>Holds the mailbox while the database is asked, so that these steps never overlap.</summary>
    private void WithStorage(Func<Task> step) => RunTask(async () =>
    {
        try
        {
            await step();
        }
        catch (Exception error)
        {
            Fail(error);
        }
    });

    private void Fail(Exception cause)
    {
        context.Faulted(id, cause);
        Context.Stop(Self);
    }

    private sealed record Beat;
}
