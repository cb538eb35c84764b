using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>The study's matrices in the store, and the changes to them that must wait until its regions are known.</summary>
/// <param name="Orders">See <see cref="StudyFacts.RegionOrders"/>.</param>
internal sealed record StoredMatrices(IStudyStore Store, Workers Workers, ImmutableArray<ImmutableArray<int>> Orders)
{
    /// <summary>On the study's regions.</summary>
    public ConnectivityMatrix Load(Entry entry) =>
        MatrixBlob.Decode(Blob(entry, entry.MatrixHash)).Select(Orders[entry.Order].AsSpan());

    /// <summary>A partial correlation is given all other regions, so every network must be given the same ones.</summary>
    public void RecomputePartialCorrelations(List<Entry> entries)
    {
        var larger = entries.FindAll(entry => entry.Facts.Regions - entry.Facts.Empty.Length > Orders[entry.Order].Length);
        Workers.For(larger.Count, () => index =>
        {
            var entry = larger[index];
            var (series, regions) = SeriesBlob.Decode(Blob(entry, entry.Facts.SeriesHash!));
            int length = series.Length / regions;
            foreach (int dropped in Enumerable.Range(0, regions).Except(Orders[entry.Order]))
            {
                series.AsSpan(dropped * length, length).Fill(double.NaN);
            }

            entry.MatrixHash = Store.PutBlob(MatrixBlob.Encode(Correlations.Of(series, regions, Connectivity.Partial)));
        });
    }

    /// <summary>For each pair of the study's regions, row by row, the networks in which it is an edge.</summary>
    public int[] CountEdges(List<Entry> entries, Weighting weighting)
    {
        var counts = new int[ConnectivityMatrix.PairsOf(Orders[0].Length)];
        Workers.For(entries.Count, () => index =>
        {
            var values = Load(entries[index]).Values;
            lock (counts)
            {
                for (int pair = 0; pair < counts.Length; pair++)
                {
                    counts[pair] += weighting.IsPresent(values[pair]) ? 1 : 0;
                }
            }
        });
        return counts;
    }

    /// <summary>Stores each matrix again with 0, which is no edge, at the pairs that are not kept.</summary>
    public void KeepOnly(List<Entry> entries, bool[] keptPairs) => Workers.For(entries.Count, () => index =>
    {
        var entry = entries[index];
        var matrix = MatrixBlob.Decode(Blob(entry, entry.MatrixHash));
        var (values, places) = (matrix.Values.ToArray(), Orders[entry.Order]);
        for (int a = 0, pair = 0; a < places.Length; a++)
        {
            for (int b = a + 1; b < places.Length; b++, pair++)
            {
                if (!keptPairs[pair] && places[a] >= 0 && places[b] >= 0)
                {
                    var (row, column) = (Math.Min(places[a], places[b]), Math.Max(places[a], places[b]));
                    values[new Packing(TriangleOrder.Upper, matrix.Regions).IndexOf(row, column)] = 0;
                }
            }
        }

        entry.MatrixHash = Store.PutBlob(MatrixBlob.Encode(new ConnectivityMatrix(matrix.Regions, values)));
    });

    private byte[] Blob(Entry entry, string hash) =>
        Store.GetBlob(hash) ?? throw new InvalidDataException($"The store has lost the values of {entry.Name}.");
}
