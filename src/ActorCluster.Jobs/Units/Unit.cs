using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>One piece of one task on one network of a job.</summary>
public readonly record struct UnitId(int Network, int Task, int Piece);

/// <summary>An input as a worker loads it: a stored blob and, for a matrix, the regions kept and how its weights rank.</summary>
public sealed record NetworkSource(string MatrixHash, ImmutableArray<int> RegionOrder, Weighting Weighting);

/// <summary>What a worker is handed. It needs nothing else but stored blobs.</summary>
/// <param name="Id">Its place in the job.</param>
/// <param name="Source">The network.</param>
/// <param name="Measures">The task's measures that still lack this piece.</param>
/// <param name="Indices">Their places among the job's measures.</param>
public sealed record Unit(UnitId Id, NetworkSource Source, ImmutableArray<Measure> Measures, ImmutableArray<int> Indices)
{
    /// <summary>For each measure, what this piece needs to know of its earlier ones. Empty if none needs anything.</summary>
    public ImmutableArray<ImmutableArray<byte>> Briefs { get; init; } = [];

    public int MethodVersion { get; init; } = JobSpec.CurrentMethod;
}
