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
    public override int Identifier => 7101;

    public override string Manifest(object o) => o switch
    {
        JobSubmitted => "job-submitted",
        SumsArrived => "sums-arrived",
        ResultsStored => "results-stored",
        NetworkFailed => "network-failed",
        JobCancelled => "job-cancelled",
        JobState => "job-state",
        Evaluate => "evaluate",
        Withdraw => "withdraw",
        UnitDone => "unit-done",
        UnitAdvanced => "unit-advanced",
        UnitThrew => "unit-threw",
        UnitDelayed => "unit-delayed",
        UnitBlocked => "unit-blocked",
        JobRequest => "job-request",
        JobDeclined => "job-declined",
        JobReply => "job-reply",
        LoadRequest => "load-request",
        PoolLoad => "pool-load",
        ConsortiumEvent => "consortium-event",
        ConsortiumState => "consortium-state",
        ConsortiumRequest => "consortium-request",
        ConsortiumAnswer => "consortium-answer",
        _ => throw Unknown(o.GetType().Name),
    };

    public override byte[] ToBinary(object obj)
    {
        IMessage wire = obj switch
        {
            JobSubmitted submitted => submitted.ToWire(),
            SumsArrived arrived => arrived.ToWire(),
            ResultsStored stored => stored.ToWire(),
            NetworkFailed failed => new Proto.NetworkFailed { Network = failed.Network, Reason = failed.Reason },
            JobCancelled => new Proto.JobCancelled(),
            JobState state => state.ToWire(),
            Evaluate order => order.ToWire(),
            Withdraw order => new Proto.Withdraw { Job = order.Job, Lane = order.Lane, Unit = order.Id.ToWire() },
            UnitDone done => done.ToWire(),
            UnitAdvanced advanced => new Proto.UnitAdvanced { Unit = advanced.Unit.ToWire(), Share = advanced.Share },
            UnitThrew threw => new Proto.UnitThrew { Unit = threw.Unit.ToWire(), Reason = threw.Reason },
            UnitDelayed delayed => delayed.Unit.ToWire(),
            UnitBlocked blocked => new Proto.UnitThrew { Unit = blocked.Unit.ToWire(), Reason = blocked.Reason },
            JobRequest request => request.ToWire(),
            JobDeclined declined => new Proto.JobDeclined { Reason = declined.Reason, IsLasting = declined.IsLasting },
            JobReply reply => new Proto.JobReply { Progress = reply.Progress?.ToWire() },
            LoadRequest => new Proto.LoadRequest(),
            PoolLoad load => new Proto.PoolLoad { Busy = load.Busy, Queued = load.Queued, UnitsDone = load.UnitsDone },
            ConsortiumEvent happened => happened.ToWire(),
            ConsortiumState state => state.ToWire(),
            ConsortiumRequest request => request.ToWire(),
            ConsortiumAnswer answer => answer.ToWire(),
            _ => throw Unknown(obj.GetType().Name),
        };
        return Seal.Wrap(Manifest(obj), wire);
    }

    /// <summary>It does not throw for damage, which would end a recovery before its actor could do anything about it.</summary>
    public override object FromBinary(byte[] bytes, string manifest)
    {
        try
        {
            return Seal.IsBroken(manifest, bytes) ? new Unreadable(manifest) : Parse(bytes, manifest);
        }
        catch (InvalidProtocolBufferException)
        {
            return new Unreadable(manifest);
        }
    }

    private static object Parse(byte[] bytes, string manifest) => manifest switch
    {
        "job-submitted" => Proto.JobSubmitted.Parser.ParseFrom(bytes).FromWire(),
        "sums-arrived" => Proto.SumsArrived.Parser.ParseFrom(bytes).FromWire(),
        "results-stored" => Proto.ResultsStored.Parser.ParseFrom(bytes).FromWire(),
        "network-failed" when Proto.NetworkFailed.Parser.ParseFrom(bytes) is var wire =>
            new NetworkFailed(wire.Network, wire.Reason),
        "job-cancelled" => new JobCancelled(),
        "job-state" => Proto.JobState.Parser.ParseFrom(bytes).FromWire(),
        "evaluate" => Proto.Evaluate.Parser.ParseFrom(bytes).FromWire(),
        "withdraw" when Proto.Withdraw.Parser.ParseFrom(bytes) is var wire =>
            new Withdraw(wire.Job, wire.Lane, wire.Unit.FromWire()),
        "unit-done" => Proto.UnitDone.Parser.ParseFrom(bytes).FromWire(),
        "unit-advanced" when Proto.UnitAdvanced.Parser.ParseFrom(bytes) is var wire =>
            new UnitAdvanced(wire.Unit.FromWire(), wire.Share),
        "unit-threw" when Proto.UnitThrew.Parser.ParseFrom(bytes) is var wire => new UnitThrew(wire.Unit.FromWire(), wire.Reason),
        "unit-delayed" => new UnitDelayed(Proto.UnitId.Parser.ParseFrom(bytes).FromWire()),
        "unit-blocked" when Proto.UnitThrew.Parser.ParseFrom(bytes) is var wire =>
            new UnitBlocked(wire.Unit.FromWire(), wire.Reason),
        "job-request" => Proto.JobRequest.Parser.ParseFrom(bytes).FromWire(),
        "job-declined" when Proto.JobDeclined.Parser.ParseFrom(bytes) is var wire => new JobDeclined(wire.Reason, wire.IsLasting),
        "job-reply" => new JobReply(Proto.JobReply.Parser.ParseFrom(bytes).Progress?.FromWire()),
        "load-request" => new LoadRequest(),
        "pool-load" when Proto.PoolLoad.Parser.ParseFrom(bytes) is var wire =>
            new PoolLoad(wire.Busy, wire.Queued, wire.UnitsDone),
        "consortium-event" => Proto.ConsortiumEvent.Parser.ParseFrom(bytes).FromWire(),
        "consortium-state" => Proto.ConsortiumState.Parser.ParseFrom(bytes).FromWire(),
        "consortium-request" => Proto.ConsortiumRequest.Parser.ParseFrom(bytes).FromWire(),
        "consortium-answer" => Proto.ConsortiumAnswer.Parser.ParseFrom(bytes).FromWire(),
        _ => new Unreadable(manifest),
    };

    private static SerializationException Unknown(string kind) => new($"This version of costint has no message '{kind}'.");
}
