using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Correlation matrices that were worked out in memory, to be screened as if they had been read.</summary>
public sealed record GivenNetworks(
    IReadOnlyList<string> Names, IReadOnlyList<ConnectivityMatrix> Matrices, ImmutableArray<string> Regions)
{
    internal List<Entry> Entries(InputOptions options, IStudyStore store)
    {
        string[] regions = [.. Regions];
        Entry Of(string name, ConnectivityMatrix matrix)
        {
            var facts = NetworkFacts.Of(new RawNetwork(matrix, Layout.Matrix, "matrix") { Names = regions });
            var weighting = WeightChoice.Guess(facts, options);
            return new Entry(new Source(options.Inputs[0]) { Name = name }, fileHash: null, facts with
            {
                MatrixHash = store.PutBlob(MatrixBlob.Encode(matrix)),
                Reading = "correlations across subjects",
                Names = regions,
                Guess = weighting,
                Census = EdgeCensus.Of(matrix, weighting),
            });
        }

        return [.. Names.Zip(Matrices, Of)];
    }
}
