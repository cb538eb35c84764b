using ActorCluster.Networks;

namespace ActorCluster.Analysis;

/// <summary>
/// Turns matrices into outcomes, one for each edge. The values lie in a store, network after network, so that a block of edges
/// can be read across a study that no memory would hold.
/// </summary>
/// <param name="origins">The study's networks that are wanted.</param>
/// <param name="domain">If set, an edge's value is its presence over these costs, and not its weight.</param>
public sealed class EdgeValues(Study study, IReadOnlyList<int> origins, Domain? domain, IValueStore store)
{
    private const int ValuesPerBlock = 1 << 22;

    private readonly int[] presence = new int[study.Pairs];

    private OutcomeKey Key => domain is null ? new(OutcomeKey.MeanEdge) : OutcomeKey.Of(OutcomeKey.MeanEdge, domain, study.Pairs);

    /// <summary>What an edge's value is, in words for a header.</summary>
    public static string ScaleOf(Study study, Domain? domain) => study.Weighting switch
    {
        _ when domain is not null => $"presence over the costs {OutcomeKey.Of("", domain, study.Pairs).Costs}",
        { Kind: WeightKind.Strength } => "strength",
        { Kind: WeightKind.Distance } => "1/distance",
        { Negative: NegativeWeights.Absolute } => "absolute Fisher z",
        _ => "Fisher z",
    };

    /// <summary>Reads each network once. The edges then stream from the store.</summary>
    /// <param name="matrices">The stored matrix of a hash. It is called from many threads.</param>
    public EdgeOutcomes Gather(Func<string, byte[]> matrices, AnalysisHost host)
    {
        var systems = SystemOutcomes();
        int gathered = 0;
        Parallel.For(0, origins.Count, host.Parallel, index =>
        {
            double[] values = ValuesOf(MatrixOf(study, origins[index], matrices(study.Networks[origins[index]].MatrixHash!)));
            store.Write((long)index * study.Pairs, values);
            foreach (var (outcome, mean) in systems.Zip(SystemMeans(values)))
            {
                outcome.Values[origins[index]] = mean;
            }

            host.Progress("gathering", Interlocked.Increment(ref gathered), origins.Count, "networks");
        });
        return new EdgeOutcomes(Edges(), systems);
    }

    internal static ConnectivityMatrix MatrixOf(Study study, int network, byte[] blob) =>
        MatrixBlob.Decode(blob).Select(study.RegionOrders[study.Networks[network].RegionOrder].AsSpan());

    /// <summary>On the scale that is modelled. NaN where that is infinite, as the Fisher z of a correlation of ±1 is.</summary>
    internal static double[] WeightsOf(ConnectivityMatrix matrix, Weighting weighting) =>
        Array.ConvertAll(matrix.Values.ToArray(), value => Transform(value, weighting));

    private double[] ValuesOf(ConnectivityMatrix matrix)
    {
        if (domain is not null)
        {
            return PairPresence.Of(RankedNetwork.Rank(matrix, study.Weighting), domain.Levels);
        }

        lock (presence)
        {
            for (int pair = 0; pair < presence.Length; pair++)
            {
                presence[pair] += study.Weighting.IsPresent(matrix.Values[pair]) ? 1 : 0;
            }
        }

        return WeightsOf(matrix, study.Weighting);
    }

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

    private IEnumerable<Outcome> Edges()
    {
        var key = Key;
        foreach (int[] pairs in Enumerable.Range(0, study.Pairs).Chunk(Math.Clamp(ValuesPerBlock / origins.Count, 1, 4096)))
        {
            var block = Array.ConvertAll(
                pairs, pair => new Outcome(key, new Place(Edge: pair)) { Values = Missing(), Presence = presence[pair] });
            var row = new double[pairs.Length];
            foreach (var (index, origin) in origins.Index())
            {
                store.Read(((long)index * study.Pairs) + pairs[0], row);
                for (int edge = 0; edge < row.Length; edge++)
                {
                    block[edge].Values[origin] = row[edge];
                }
            }

            foreach (var outcome in block)
            {
                yield return outcome;
            }
        }
    }

    private List<Outcome> SystemOutcomes() => study.Systems is not var (names, partition) ? []
        : [.. from pair in partition.Pairs
              select new Outcome(Key, new Place(Systems: new SystemPair(names[pair.A], names[pair.B]))) { Values = Missing() }];

    // Every edge of a pair of systems counts, however rare.
    private IEnumerable<double> SystemMeans(double[] values)
    {
        if (study.Systems is not var (_, partition))
        {
            return [];
        }

        var totals = new double[partition.Pairs.Count()];
        foreach (var (pair, a, b) in EdgeFindings.PairsOf(study.Regions.Length))
        {
            totals[partition.PairOf(a, b)] += values[pair];
        }

        return partition.Pairs.Zip(totals, (pair, total) => total / partition.RegionPairs(pair.A, pair.B));
    }

    private double[] Missing()
    {
        var values = new double[study.Networks.Length];
        Array.Fill(values, double.NaN);
        return values;
    }
}
