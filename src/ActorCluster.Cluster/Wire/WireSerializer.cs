using System.Runtime.Serialization;
using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>
/// Every message, event and snapshot as Protocol Buffers. Journals hold the identifier and manifests: never change one.
/// </summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly Form[] Forms =
    [
        Of<Orders, Proto.Orders>(
            "orders",
            orders => new() { All = { orders.All.Select(MessageWire.ToWire) } },
            wire => new([.. wire.All.Select(MessageWire.FromWire)])),
        Of<UnitsDone, Proto.UnitsDone>(
            "units-done",
            done => new() { Units = { done.Units.Select(MessageWire.ToWire) } },
            wire => new([.. wire.Units.Select(MessageWire.FromWire)])),
        Of<Evaluate, Proto.Evaluate>("evaluate", MessageWire.ToWire, MessageWire.FromWire),
        Of<UnitDone, Proto.UnitDone>("unit-done", MessageWire.ToWire, MessageWire.FromWire),
        Of<Withdraw, Proto.Withdraw>(
            "withdraw",
            order => new() { Job = order.Job, Lane = order.Lane, Unit = order.Id.ToWire() },
            wire => new(wire.Job, wire.Lane, wire.Unit.FromWire())),
        Of<UnitAdvanced, Proto.UnitAdvanced>(
            "unit-advanced",
            reply => new() { Unit = reply.Unit.ToWire(), Share = reply.Share },
            wire => new(wire.Unit.FromWire(), wire.Share)),
        Of<UnitThrew, Proto.UnitThrew>(
            "unit-threw",
            reply => new() { Unit = reply.Unit.ToWire(), Reason = reply.Reason },
            wire => new(wire.Unit.FromWire(), wire.Reason)),
        Of<UnitBlocked, Proto.UnitThrew>(
            "unit-blocked",
            reply => new() { Unit = reply.Unit.ToWire(), Reason = reply.Reason },
            wire => new(wire.Unit.FromWire(), wire.Reason)),
        Of<UnitDelayed, Proto.UnitId>("unit-delayed", reply => reply.Unit.ToWire(), wire => new(wire.FromWire())),

        Of<JobSubmitted, Proto.JobSubmitted>("job-submitted", JournalWire.ToWire, JournalWire.FromWire),
        Of<SumsArrived, Proto.SumsArrived>("sums-arrived", JournalWire.ToWire, JournalWire.FromWire),
        Of<ResultsStored, Proto.ResultsStored>("results-stored", JournalWire.ToWire, JournalWire.FromWire),
        Of<NetworkFailed, Proto.NetworkFailed>(
            "network-failed",
            failed => new() { Network = failed.Network, Reason = failed.Reason },
            wire => new(wire.Network, wire.Reason)),
        Of<JobCancelled, Proto.JobCancelled>("job-cancelled", _ => new(), _ => new()),
        Of<JobState, Proto.JobState>("job-state", JournalWire.ToWire, JournalWire.FromWire),

        Of<GetProgress, Proto.JobRequest>("get-progress", MessageWire.ToWire, wire => new(wire.Job)),
        Of<SubmitJob, Proto.JobRequest>("submit-job", MessageWire.ToWire, wire => new(wire.Job)),
        Of<CancelJob, Proto.JobRequest>("cancel-job", MessageWire.ToWire, wire => new(wire.Job)),
        Of<DeleteJob, Proto.JobRequest>("delete-job", MessageWire.ToWire, wire => new(wire.Job)),
        Of<WatchJob, Proto.JobRequest>("watch-job", MessageWire.ToWire, wire => new(wire.Job)),
        Of<WakeJob, Proto.WakeJob>(
            "wake-job", wake => new() { Job = wake.Job, User = wake.User }, wire => new(wire.Job, wire.User)),
        Of<JobReply, Proto.JobReply>(
            "job-reply", reply => new() { Progress = reply.Progress?.ToWire() }, wire => new(wire.Progress?.FromWire())),
        Of<JobDeclined, Proto.JobDeclined>(
            "job-declined",
            reply => new() { Reason = reply.Reason, IsPermanent = reply.IsPermanent },
            wire => new(wire.Reason, wire.IsPermanent)),

        Of<LoadRequest, Proto.LoadRequest>("load-request", _ => new(), _ => new()),
        Of<PoolLoad, Proto.PoolLoad>(
            "pool-load",
            load => new() { Busy = load.Busy, Queued = load.Queued, UnitsDone = load.UnitsDone },
            wire => new(wire.Busy, wire.Queued, wire.UnitsDone)),
        Of<ReadBlob, Proto.ReadBlob>(
            "read-blob", read => new() { Hash = read.Hash, Offset = read.Offset }, wire => new(wire.Hash, wire.Offset)),
        Of<BlobPiece, Proto.BlobPiece>(
            "blob-piece",
            piece => new() { Content = piece.Content.ToWire(), Length = piece.Length },
            wire => new(wire.Content.FromWire(), wire.Length)),
        Of<GetTries, Proto.TriesRequest>("get-tries", MessageWire.ToWire, wire => new(wire.Job, wire.Unit)),
        Of<BeginTry, Proto.TriesRequest>("begin-try", MessageWire.ToWire, wire => new(wire.Job, wire.Unit)),
        Of<EndTry, Proto.TriesRequest>("end-try", MessageWire.ToWire, wire => new(wire.Job, wire.Unit)),
        Of<Tries, Proto.Tries>("tries", tries => new() { Count = tries.Count }, wire => new(wire.Count)),

        Of<ConsortiumEvent, Proto.ConsortiumEvent>("consortium-event", ConsortiumWire.ToWire, ConsortiumWire.FromWire),
        Of<ConsortiumState, Proto.ConsortiumState>("consortium-state", ConsortiumWire.ToWire, ConsortiumWire.FromWire),
        Of<ConsortiumRequest, Proto.ConsortiumRequest>("consortium-request", ConsortiumWire.ToWire, ConsortiumWire.FromWire),
        Of<ConsortiumAnswer, Proto.ConsortiumAnswer>("consortium-answer", ConsortiumWire.ToWire, ConsortiumWire.FromWire),
    ];

    public override int Identifier => 7101;

    public override string Manifest(object o) => FormOf(o).Manifest;

    public override byte[] ToBinary(object obj)
    {
        var form = FormOf(obj);
        return Seal.Wrap(form.Manifest, form.Write(obj));
    }

    /// <summary>It does not throw for damage, which would end a recovery before its actor could do anything about it.</summary>
    public override object FromBinary(byte[] bytes, string manifest)
    {
        try
        {
            var form = Array.Find(Forms, each => each.Manifest == manifest);
            return form is null || Seal.IsBroken(manifest, bytes) ? new Unreadable(manifest) : form.Read(bytes);
        }
        catch (InvalidProtocolBufferException)
        {
            return new Unreadable(manifest);
        }
    }

    private static Form FormOf(object message) => Array.Find(Forms, form => form.Type.IsInstanceOfType(message))
        ?? throw new SerializationException($"This version of costint has no message '{message.GetType().Name}'.");

    private static Form Of<T, TWire>(string manifest, Func<T, TWire> write, Func<TWire, T> read)
        where T : class
        where TWire : class, IMessage<TWire>, new()
    {
        var parser = new MessageParser<TWire>(() => new TWire());
        return new Form(manifest, typeof(T), message => write((T)message), bytes => read(parser.ParseFrom(bytes)));
    }

    private sealed record Form(string Manifest, Type Type, Func<object, IMessage> Write, Func<byte[], object> Read);
}
