using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>
/// Each edge's value in each network, on the scale that is modelled. They lie in a store, network after network, so
/// that a block of edges can be read across a study that no memory would hold.
/// </summary>
internal sealed class EdgeValues(int regions, int networks, IValueStore store)
{
    private readonly int[] presence = new int[ConnectivityMatrix.PairsOf(regions)];
    private readonly bool[] varies = new bool[ConnectivityMatrix.PairsOf(regions)];
    private long infinite;
    private double[]? example;

    public int Networks => networks;

    public int Pairs => presence.Length;

    /// <summary>How many values had no finite form, as a correlation of ±1 has no Fisher z. They are NaN.</summary>
    public long Infinite => infinite;

    public static string ScaleOf(Weighting weighting) => weighting.Kind switch
    {
        WeightKind.Strength => "strength",
        WeightKind.Distance => "1/distance",
        _ => weighting.Negative == NegativeWeights.Absolute ? "absolute Fisher z" : "Fisher z",
    };

    /// <summary>The number of networks that have this edge.</summary>
    public int Presence(int pair) => presence[pair];

    /// <summary>Whether the edge's presence over a domain differs between any two networks.</summary>
    public bool Varies(int pair) => varies[pair];

    /// <summary>Stores one network. Safe for many threads.</summary>
    public void Put(int network, ConnectivityMatrix matrix, Weighting weighting)
    {
        var chunk = new double[Math.Min(Pairs, 1 << 13)];
        for (int first = 0; first < Pairs; first += chunk.Length)
        {
            var source = matrix.Values.Slice(first, Math.Min(chunk.Length, Pairs - first));
            for (int i = 0; i < source.Length; i++)
            {
                chunk[i] = Transform(source[i], weighting);
            }

            lock (presence)
            {
                for (int i = 0; i < source.Length; i++)
                {
                    presence[first + i] += weighting.IsPresent(source[i]) ? 1 : 0;
                    infinite += double.IsNaN(chunk[i]) ? 1 : 0;
                }
            }

            store.Write(Place(network, first), chunk.AsSpan(0, source.Length));
        }
    }

    /// <summary>Stores one network's presence over a domain, in place of its weights. Safe for many threads.</summary>
    public void Put(int network, RankedNetwork ranked, LevelRange levels)
    {
        var shares = PairPresence.Of(ranked, levels);
        lock (varies)
        {
            example ??= shares;
            for (int pair = 0; pair < shares.Length; pair++)
            {
                varies[pair] |= shares[pair] != example[pair];
            }
        }

        store.Write(Place(network, 0), shares);
    }

    /// <summary>Some consecutive edges, each with a value for each row of a model's frame. Safe for many threads.</summary>
    public List<(int Pair, double[] Values)> Columns(LinearModel model, int first, ReadOnlySpan<bool> kept)
    {
        List<(int Pair, double[] Values)> columns = [];
        for (int edge = 0; edge < kept.Length; edge++)
        {
            if (kept[edge])
            {
                columns.Add((first + edge, new double[model.Data.Rows]));
            }
        }

        var row = new double[kept.Length];
        for (int network = 0; network < networks && columns.Count > 0; network++)
        {
            Read(network, first, row);
            foreach (var (pair, values) in columns)
            {
                values[model.Rows[network]] = row[pair - first];
            }
        }

        return columns;
    }

    /// <summary>Reads consecutive edges of one network. Safe for many threads.</summary>
    public void Read(int network, int firstPair, Span<double> values) => store.Read(Place(network, firstPair), values);

    // An absent edge is a weight of 0, not a missing value: leaving it out would hide the very networks in which it is weakest.
    private static double Transform(double value, Weighting weighting)
    {
        double transformed = !weighting.IsPresent(value) ? 0 : weighting.Kind switch
        {
            WeightKind.Correlation => Math.Abs(value) > 1 - 1e-14 ? double.NaN : Math.Atanh(weighting.Priority(value)),
            WeightKind.FisherZ => weighting.Priority(value),
            _ => weighting.Standardize(value),
        };
        return double.IsFinite(transformed) ? transformed : double.NaN;
    }

    private long Place(int network, int pair) => ((long)network * Pairs) + pair;
}
