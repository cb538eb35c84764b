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
        UnitThrew => "unit-threw",
        UnitDelayed => "unit-delayed",
        JobRequest => "job-request",
        JobReply => "job-reply",
        LoadRequest => "load-request",
        PoolLoad => "pool-load",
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
            UnitThrew threw => new Proto.UnitThrew { Unit = threw.Unit.ToWire(), Reason = threw.Reason },
            UnitDelayed delayed => delayed.Unit.ToWire(),
            JobRequest request => new Proto.JobRequest { Job = request.Job, Verb = (int)request.Verb },
            JobReply reply => new Proto.JobReply { Progress = reply.Progress?.ToWire() },
            LoadRequest => new Proto.LoadRequest(),
            PoolLoad load => new Proto.PoolLoad { Busy = load.Busy, Queued = load.Queued, UnitsDone = load.UnitsDone },
            _ => throw Unknown(obj.GetType().Name),
        };
        return wire.ToByteArray();
    }

    public override object FromBinary(byte[] bytes, string manifest) => manifest switch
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
        "unit-threw" when Proto.UnitThrew.Parser.ParseFrom(bytes) is var wire => new UnitThrew(wire.Unit.FromWire(), wire.Reason),
        "unit-delayed" => new UnitDelayed(Proto.UnitId.Parser.ParseFrom(bytes).FromWire()),
        "job-request" when Proto.JobRequest.Parser.ParseFrom(bytes) is var wire => new JobRequest(wire.Job, (JobVerb)wire.Verb),
        "job-reply" => new JobReply(Proto.JobReply.Parser.ParseFrom(bytes).Progress?.FromWire()),
        "load-request" => new LoadRequest(),
        "pool-load" when Proto.PoolLoad.Parser.ParseFrom(bytes) is var wire =>
            new PoolLoad(wire.Busy, wire.Queued, wire.UnitsDone),
        _ => throw Unknown(manifest),
    };

    private static SerializationException Unknown(string kind) => new($"This version of costint has no message '{kind}'.");
}
