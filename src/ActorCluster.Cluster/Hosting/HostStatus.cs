namespace ActorCluster.Cluster;

/// <summary>What every node has, be it a worker that only computes.</summary>
public interface INode : IAsyncDisposable
{
    /// <summary>Completes when the actors have stopped, also of their own accord, as a downed node's do.</summary>
    Task Stopped { get; }

    Task<HostStatus> StatusAsync(CancellationToken cancellation);
}

/// <summary>A host's health and the members that it sees.</summary>
/// <param name="WhyNotLive">Set when only a restart can help.</param>
/// <param name="WhyNotReady">Set while it cannot take requests: it is joining or leaving, or the database is away.</param>
/// <param name="Members">A local host has one.</param>
public sealed record HostStatus(string? WhyNotLive, string? WhyNotReady, ImmutableArray<MemberLoad> Members);

public sealed record MemberLoad(
    string Address, NodeRole Role, string Status, bool Reachable, int Threads, int Busy, int Queued, long UnitsDone);
