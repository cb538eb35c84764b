using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>A message that may cross between nodes, and so has a place in <see cref="WireSerializer"/>.</summary>
internal interface IWireMessage;

/// <summary>For the worker that holds a network of a job in a lane.</summary>
internal abstract record WorkOrder(string Job, string Lane, UnitId Id) : IWireMessage
{
    public string Worker => $"{Job}-{Id.Network}";
}

/// <summary>The flags are those of <see cref="Send"/>. The answer is a <see cref="UnitReply"/>.</summary>
internal sealed record Evaluate(
    string Job, string Lane, Unit Unit, int Submission, bool Suspect, bool Last, string User = "")
    : WorkOrder(Job, Lane, Unit.Id);

internal sealed record Withdraw(string Job, string Lane, UnitId Id) : WorkOrder(Job, Lane, Id);

/// <summary>Orders for one node, in one message.</summary>
internal sealed record Orders(ImmutableArray<Evaluate> All) : IWireMessage;

/// <summary>Asks a core node for a blob from an offset on. The answer is a <see cref="BlobPiece"/>.</summary>
internal sealed record ReadBlob(string Hash, int Offset) : IWireMessage;

/// <param name="Content">Empty if the blob is not there.</param>
/// <param name="Length">Of the whole blob. Only the first piece has it.</param>
internal sealed record BlobPiece(ImmutableArray<byte> Content, int Length) : IWireMessage;

/// <summary>For the <see cref="CrashLedger"/>. The answer is <see cref="Tries"/>.</summary>
internal abstract record TriesRequest(string Job, string Unit) : IWireMessage;

internal sealed record GetTries(string Job, string Unit) : TriesRequest(Job, Unit);

internal sealed record BeginTry(string Job, string Unit) : TriesRequest(Job, Unit);

internal sealed record EndTry(string Job, string Unit) : TriesRequest(Job, Unit);

internal sealed record Tries(int Count) : IWireMessage;

internal sealed record LoadRequest : IWireMessage;

internal sealed record PoolLoad(int Busy, int Queued, long UnitsDone) : IWireMessage;
