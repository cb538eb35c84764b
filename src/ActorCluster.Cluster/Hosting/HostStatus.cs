namespace ActorCluster.Cluster;

/// <summary>A host's health and the members that it sees.</summary>
/// <param name="WhyNotLive">Set when only a restart can help.</param>
/// <param name="WhyNotReady">Set while it cannot take requests: it is joining or leaving, or the database is away.</param>
/// <param name="Members">A local host has one.</param>
public sealed record HostStatus(string? WhyNotLive, string? WhyNotReady, ImmutableArray<MemberLoad> Members);

public sealed record MemberLoad(string Address, string Status, bool Reachable, int Threads, int Busy, int Queued, long UnitsDone);
