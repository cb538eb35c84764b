namespace ActorCluster.Networks;

/// <summary>A pair of regions, the lower first.</summary>
internal readonly record struct Edge(ushort A, ushort B);
