using System.Runtime.InteropServices;
using ActorCluster.Networks;

namespace ActorCluster.Analysis;

/// <summary>
/// Turns matrices into outcomes, one for each edge. The values lie in a store, each network's in blocks of edges, so that one
/// block can be read across a study that no memory would hold.
/// </summary>
/// <param name="origins">The study's networks that are wanted.</param>
/// <param name="domain">If set, an edge's value is its presence over these costs, and not its weight.</param>
public sealed class EdgeValues(Study study, IReadOnlyList<int> origins, Domain? domain, IValueStore store)
{
    /// <summary>A study whose values would take more than this keeps them in single precision.</summary>
    public const long MostExactBytes = 3_500_000_000;

    private const int ValuesPerBlock = 1 << 22;

    private readonly int[] presence = new int[study.Pairs];
    private readonly int edgesPerBlock = Math.Clamp(ValuesPerBlock / origins.Count, 256, 4096);

    // For each network, the handle of each block.
    private readonly int[][] stored = new int[origins.Count][];

    public bool IsRounded { get; init; } = (long)origins.Count * study.Pairs * sizeof(double) > MostExactBytes;

    /// <summary>The room that it takes in the store.</summary>
    public long Bytes => (long)origins.Count * study.Pairs * (IsRounded ? sizeof(float) : sizeof(double));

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

    /// <summary>Reads each network once. The edges then stream out of the store, once.</summary>
    /// <param name="matrices">The stored matrix of a hash. It is called from many threads.</param>
    public EdgeOutcomes Gather(Func<string, byte[]> matrices, AnalysisHost host)
    {
        var systems = SystemOutcomes();
        int gathered = 0;
        Parallel.For(0, origins.Count, host.Parallel, index =>
        {
            double[] values = ValuesOf(MatrixOf(study, origins[index], matrices(study.Networks[origins[index]].MatrixHash!)));
            stored[index] = [.. values.Chunk(edgesPerBlock).Select(Put)];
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

    private int Put(double[] values)
    {
        var singles = new byte[IsRounded ? values.Length * sizeof(float) : 0];
        return store.Put(IsRounded && MatrixBlob.TryRound(values, singles) ? singles : MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private IEnumerable<Outcome> Edges()
    {
        var key = Key;
        foreach (var (number, pairs) in Enumerable.Range(0, study.Pairs).Chunk(edgesPerBlock).Index())
        {
            var block = Array.ConvertAll(
                pairs, pair => new Outcome(key, new Place(Edge: pair)) { Values = Missing(), Presence = presence[pair] });
            foreach (var (index, origin) in origins.Index())
            {
                byte[] bytes = store.Take(stored[index][number]);
                bool areExact = bytes.Length == block.Length * sizeof(double);
                for (int edge = 0; edge < block.Length; edge++)
                {
                    block[edge].Values[origin] =
                        areExact ? BitConverter.ToDouble(bytes, 8 * edge) : BitConverter.ToSingle(bytes, 4 * edge);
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
