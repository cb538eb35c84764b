using System.Diagnostics;
using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Persistence;

namespace ActorCluster.Cluster;

/// <summary>
/// The event-sourced shell around one job's <see cref="JobMachine"/>, which makes every decision: messages become its commands,
/// and its instructions become messages and writes. Once it halts, the job's next message recovers another from the journal.
/// </summary>
internal sealed class JobCoordinator(string id, CoordinatorContext context) : UntypedPersistentActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private JournalReplay? replay = new(id, context.Stores);
    private JobMachine machine = null!;
    private int countedRetries;
    private string user = "";

    public override string PersistenceId => JobCatalog.JournalOf(id);

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void OnRecover(object message)
    {
        var recovering = replay!;
        recovering.Add(message, LastSequenceNr);
        if (message is RecoveryCompleted)
        {
            replay = null;
            Task.Run(() => recovering.RecoverAsync(context.TakeFault(id))).PipeTo(Self);
        }
    }

    /// <summary>Until the machine is there.</summary>
    protected override void OnCommand(object message)
    {
        switch (message)
        {
            case JobMachine recovered:
                machine = recovered;
                Become(Running);
                break;
            case JobAnswer instead:
                Halt(instead);
                break;
            case Status.Failure failure:
                Halt(JobDeclined.For(context.Report(id, failure.Cause)));
                break;
            default:
                Stash.Stash();
                return;
        }

        Stash.UnstashAll();
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Fail(cause);

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => Fail(cause);

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => context.Report(id, reason);

    private void Running(object message)
    {
        switch (message)
        {
            case JobRequest request:
                user = (request as WakeJob)?.User ?? user;

                // Only a running job has a beat, so the machine may not know the time or the lanes.
                if (!Timers.IsTimerActive(nameof(Beat)))
                {
                    Tick();
                }

                Handle(request.ToCommand(Sender));
                break;
            case Beat:
                Tick();
                break;
            case JobCommand command:
                Handle(command);
                break;
            case Status.Failure failure:
                Fail(failure.Cause);
                break;
            case SaveSnapshotSuccess saved:
                DeleteMessages(saved.Metadata.SequenceNr);
                break;
            case DeleteMessagesSuccess deleted:
                DeleteSnapshots(new SnapshotSelectionCriteria(deleted.ToSequenceNr - 1));
                break;

            // A failed compaction loses nothing: the journal only stays longer.
            case DeleteSnapshotsSuccess or DeleteSnapshotsFailure or DeleteMessagesFailure or SaveSnapshotFailure:
                Handle(new StepDone());
                break;
        }
    }

    private void Tick()
    {
        Handle(new LanesChanged(context.Lanes()));
        Handle(new Tick(clock.Elapsed));
        Telemetry.UnitsRetried.Add(machine.Retries - countedRetries);
        countedRetries = machine.Retries;
    }

    private void Handle(JobCommand command)
    {
        foreach (var instruction in machine.Handle(command))
        {
            Carry(instruction);
        }

        if (!machine.WantsTicks)
        {
            Timers.Cancel(nameof(Beat));
        }
        else if (!Timers.IsTimerActive(nameof(Beat)))
        {
            Timers.StartPeriodicTimer(nameof(Beat), new Beat(), TickInterval);
        }
    }

    private void Carry(Instruction instruction)
    {
        switch (instruction)
        {
            case Send send:
                context.Workers.Tell(
                    new Evaluate(id, send.Lane, send.Unit, machine.State.Submissions, send.Suspect, send.Last, user));
                break;
            case Recall recall:
                context.Workers.Tell(new Withdraw(id, recall.Lane, recall.Unit));
                break;
            case Answer answer:
                ((IActorRef)answer.Caller).Tell(new JobReply(answer.Progress));
                break;
            case Decline decline:
                ((IActorRef)decline.Caller).Tell(new JobDeclined(decline.Reason, decline.IsPermanent));
                break;
            case Persist persist:
                Commit(persist.Events);
                break;
            case Compact compact:
                SaveSnapshot(compact.State);
                break;
            case Relist { Status: not JobStatus.Running } relist:
                var last = machine.Progress;
                Task.Run(() => context.Stores.EndAsync(last, relist)).PipeTo(Self);
                break;
            case StorageStep step:
                Task.Run(() => context.Stores.TakeAsync(id, step)).PipeTo(Self);
                break;
            case Halt { WasAsked: true }:
                Context.Stop(Self);
                break;
            case Halt halt:
                Halt(new JobDeclined(halt.Reason, halt.IsPermanent));
                break;
        }
    }

    private void Commit(ImmutableArray<JobEvent> events)
    {
        var started = clock.Elapsed;
        int left = events.Length;
        PersistAllAsync(events, _ =>
        {
            if (--left == 0)
            {
                Telemetry.JournalWrite.Record((clock.Elapsed - started).TotalSeconds);
                Self.Tell(new StepDone());
            }
        });
    }

    private void Fail(Exception cause)
    {
        var fault = context.Report(id, cause);
        Handle(new StepFailed(fault.Message, fault is StoreException));
    }

    /// <summary>Has the region hold new messages for a successor, and answers those that it has passed on already.</summary>
    private void Halt(JobAnswer answer)
    {
        Context.Parent.Tell(new Passivate(new Retire()));
        Become((object message) => StoppedCoordinator.Receive(Context, message, answer));
    }

    private sealed record Beat;
}
