using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>One piece of one task on one network of a job.</summary>
public readonly record struct UnitId(int Network, int Task, int Piece);

/// <summary>A network as a worker loads it: a stored matrix, the regions kept of it, and how its weights rank.</summary>
public sealed record NetworkSource(string MatrixHash, ImmutableArray<int> RegionOrder, Weighting Weighting);

/// <summary>What a worker is handed. It needs nothing else but the matrix.</summary>
/// <param name="Id">Its place in the job.</param>
/// <param name="Source">The network.</param>
/// <param name="Measures">The task's measures that still lack this piece.</param>
/// <param name="Indices">Their places among the job's measures.</param>
public sealed record Unit(UnitId Id, NetworkSource Source, ImmutableArray<Measure> Measures, ImmutableArray<int> Indices);
