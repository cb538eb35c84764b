namespace ActorCluster.Jobs;

/// <summary>Each network's matrices at equal noise, on which some of a job's measures are repeated.</summary>
/// <param name="Matrices">For each of the job's networks, the hashes of as many as it has.</param>
/// <param name="RegionOrder">An index into <see cref="JobSpec.RegionOrders"/>, for all of them.</param>
/// <param name="Measures">The indices of the measures that are repeated.</param>
public sealed record NoisyCopies(ImmutableArray<ImmutableArray<string>> Matrices, int RegionOrder, ImmutableArray<int> Measures);
