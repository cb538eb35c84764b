namespace ActorCluster.Jobs;

/// <summary>What a kind of work may use while it evaluates one unit.</summary>
internal sealed record UnitContext(LoadedInput Input, CancellationToken Cancellation);
