namespace ActorCluster.Jobs;

/// <summary>Each network's matrices at equal noise, on which some of a job's measures are repeated.</summary>
/// <param name="Matrices">For each of the job's networks, the hashes of as many as it has.</param>
/// <param name="RegionOrder">An index into <see cref="JobSpec.RegionOrders"/>, for all of them.</param>
/// <param name="Measures">The indices of the measures that are repeated.</param>
public sealed record NoisyCopies(ImmutableArray<ImmutableArray<string>> Matrices, int RegionOrder, ImmutableArray<int> Measures)
{
    /// <summary>Each repeated measure's mean over one network's copies, by its index. Empty if the network has none.</summary>
    /// <param name="results">For one copy after another, the result of each of <see cref="Measures"/>.</param>
    internal Dictionary<int, MeasureResult> Means(IEnumerable<MeasureResult> results) => results.Index()
        .GroupBy(entry => Measures[entry.Index % Measures.Length], entry => entry.Item)
        .ToDictionary(copies => copies.Key, copies => Mean([.. copies]));

    private static MeasureResult Mean(MeasureResult[] copies) => new(copies.Average(copy => copy.Estimate))
    {
        // A sampled measure that is undefined throughout has no regions.
        Values = [.. Enumerable.Range(0, copies.Min(copy => copy.Values.Length))
            .Select(place => copies.Average(copy => copy.Values[place]))],
    };
}
