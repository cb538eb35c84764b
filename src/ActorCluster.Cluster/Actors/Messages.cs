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
    string Job, string Lane, Unit Unit, int Submission, bool Suspect, bool Last) : WorkOrder(Job, Lane, Unit.Id);

internal sealed record Withdraw(string Job, string Lane, UnitId Id) : WorkOrder(Job, Lane, Id);

internal sealed record LoadRequest : IWireMessage;

internal sealed record PoolLoad(int Busy, int Queued, long UnitsDone) : IWireMessage;
