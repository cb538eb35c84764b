using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Persistence;

namespace ActorCluster.Cluster;

/// <summary>
/// The event-sourced shell around one consortium's <see cref="ConsortiumRules"/>. It acknowledges only what is durable. When the
/// journal fails it stops without an answer, and the next request recovers it.
/// </summary>
internal sealed class ConsortiumEntity(string name, ConsortiumStore store) : UntypedPersistentActor
{
    /// <summary>Sites report their progress for as long as they compute, so the journal must be cut now and then.</summary>
    internal const int EventsPerSnapshot = 200;

    private ConsortiumState state = ConsortiumState.Unopened;
    private bool snapshotting;
    private bool isDamaged;

    public override string PersistenceId => ConsortiumStore.JournalOf(name);

    protected override void OnRecover(object message)
    {
        switch (message)
        {
            case SnapshotOffer { Snapshot: ConsortiumState saved }:
                state = saved;
                break;
            case ConsortiumEvent happened:
                state = state.Apply(happened);
                break;
            case not RecoveryCompleted:
                isDamaged = true;
                break;
        }
    }

    protected override void OnCommand(object message)
    {
        switch (message)
        {
            case ConsortiumRequest request:
                WithStorage(() => request.Delete ? DeleteAsync() : ServeAsync(request));
                break;
            case Retire:
                Context.Stop(Self);
                break;
            case SaveSnapshotSuccess saved:
                DeleteMessages(saved.Metadata.SequenceNr);
                break;
            case DeleteMessagesSuccess deleted:
                DeleteSnapshots(new SnapshotSelectionCriteria(deleted.ToSequenceNr - 1));
                break;
            case DeleteSnapshotsSuccess or DeleteSnapshotsFailure or DeleteMessagesFailure or SaveSnapshotFailure:
                snapshotting = false;
                break;
        }
    }

    // Akka would carry on after a rejected write, and leave a gap in the journal.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => Context.Stop(Self);

    private async Task ServeAsync(ConsortiumRequest request)
    {
        // The event that was lost may be a withdrawal, so what remains cannot be relied on.
        if (isDamaged)
        {
            Answer(new Objection(
                ObjectionKind.Broken,
                "The hub's record of this consortium is damaged. Its lead must restore the database, or open it anew."));
            return;
        }

        var objection = ConsortiumRules.Judge(state, request.Caller, request.Change, DateTimeOffset.UtcNow)
            ?? await WhyNoFileAsync(request);
        if (objection is not null || request.Change is not { } change || state.Apply(change).IsSameAs(state))
        {
            await TidyAsync(request);
            Answer(objection);
            return;
        }

        Persist(change, happened =>
        {
            state = state.Apply(happened);
            if (LastSequenceNr % EventsPerSnapshot == 0)
            {
                snapshotting = true;
                SaveSnapshot(state);
            }

            WithStorage(async () =>
            {
                await TidyAsync(request);
                Answer(null);
            });
        });
    }

    private async Task DeleteAsync()
    {
        // A snapshot that landed afterwards would come back in the next consortium of this name.
        if (snapshotting)
        {
            Answer(new Objection(ObjectionKind.Passing, "The consortium is being saved. Try again."));
            return;
        }

        await store.DeleteAsync(name);

        // The region must hear first, or a request that follows the answer would be lost with this actor.
        Context.Parent.Tell(new Passivate(PoisonPill.Instance));
        Answer(null);
        Context.Stop(Self);
    }

    // Of two uploads at once from one site, the first to be judged clears the other away.
    private async Task<Objection?> WhyNoFileAsync(ConsortiumRequest request) =>
        request.Change?.File is { } hash && !(await store.FilesOfAsync(name, request.Caller?.Site)).Contains(hash)
            ? new Objection(ObjectionKind.Passing, "Another upload crossed this one. Send it again.")
            : null;

    /// <summary>Deletes what was replaced, withdrawn or refused, before the answer says so.</summary>
    private async Task TidyAsync(ConsortiumRequest request)
    {
        if (request.Change is not ({ File: not null } or SiteWithdrew))
        {
            return;
        }

        string? site = request.Caller?.Site;
        foreach (string hash in (await store.FilesOfAsync(name, site)).Except(state.FilesOf(site)))
        {
            await store.RemoveAsync(name, site, hash);
        }
    }

    private void Answer(Objection? objection) =>
        Sender.Tell(new ConsortiumAnswer(objection is null ? state : ConsortiumState.Unopened, objection));

    /// <summary>Holds the mailbox while the database is asked, so that these steps never overlap.</summary>
    private void WithStorage(Func<Task> step) => RunTask(async () =>
    {
        try
        {
            await step();
        }
        catch (Exception fault) when (fault is HostUnavailableException or StoreException)
        {
            Answer(new Objection(fault is StoreException ? ObjectionKind.Broken : ObjectionKind.Passing, fault.Message));
        }
    });
}
