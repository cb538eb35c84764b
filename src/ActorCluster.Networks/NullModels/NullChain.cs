namespace ActorCluster.Networks;

/// <summary>How long a chain of rewirings runs.</summary>
/// <param name="Mixing">The rounds of trades before the first rewiring. One more lies between any two.</param>
/// <param name="Fewest">The rewirings that it always measures, at least 2.</param>
/// <param name="Most">The rewirings after which it always stops.</param>
/// <param name="RelativeSe">Between those, it stops once the null's mean is known this well.</param>
internal readonly record struct ChainLength(int Mixing, int Fewest, int Most, double RelativeSe = 0);

/// <summary>Measures one level, and then a chain of its rewirings.</summary>
internal static unsafe class NullChain
{
    public static NullRatio Run(
        RankedNetwork network, NullNormalized metric, int level, ChainLength length, RandomStream random,
        CancellationToken cancellation)
    {
        var graph = BinaryGraph.AtLevel(network, level);
        var ratio = new NullRatio(network.Regions);
        Metric[] parts = [.. metric.Parts];
        Walk(graph, parts, random, 0, Observe, cancellation);
        Simd.Run(new Kernel(graph, parts, random, length.Mixing, Add, cancellation) { HasControlVariate = true });
        return ratio;

        bool Observe(double[] values)
        {
            ratio.Observed = Quotient.Of(values);
            return false;
        }

        bool Add(double[] values)
        {
            ratio.Add(Quotient.Of(values));
            return ratio.Count < length.Most
                && (ratio.Count < length.Fewest || ratio.Spread >= length.RelativeSe * Math.Sqrt(ratio.Count));
        }
    }

    /// <summary>Rewires a graph in place, and measures it after the mixing and after each further round.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="metrics">Plain metrics.</param>
    /// <param name="random">All the randomness.</param>
    /// <param name="mixing">The rounds before the first measurement.</param>
    /// <param name="wantsMore">Takes each measurement, in an array that the next overwrites.</param>
    /// <param name="cancellation">Checked in each round.</param>
    public static void Walk(
        BinaryGraph graph, Metric[] metrics, RandomStream random, int mixing, Func<double[], bool> wantsMore,
        CancellationToken cancellation) => Simd.Run(new Kernel(graph, metrics, random, mixing, wantsMore, cancellation));

    /// <summary>Rough nanoseconds for each rewiring at a middling cost, with its share of the first mixing.</summary>
    public static double Cost(NullNormalized metric, int regions) =>
        (regions * (600 + (1.5 * regions)))
        + metric.Parts.Sum(part => part.LevelCost(regions, 0) * (part is LocalEfficiency ? 1 : 0.2));

    private readonly struct Kernel(
        BinaryGraph graph, Metric[] metrics, RandomStream random, int mixing, Func<double[], bool> wantsMore,
        CancellationToken cancellation) : ISimdKernel
    {
        /// <summary>Whether a clustering may be replaced by a number with the same expectation and less variance.</summary>
        public bool HasControlVariate { get; init; }

        public void Run<TSimd>(Workspace memory)
            where TSimd : unmanaged, ISimd<TSimd>
        {
            fixed (ulong* rows = graph.WritableBits)
            {
                var chain = new Curveball<TSimd>(graph, rows, random, memory);
                var meter = new NullMeter<TSimd>(graph, rows, memory);
                var drift = HasControlVariate && metrics[0] is Clustering
                    ? ClusteringDrift.For(graph, meter.Neighbours, memory)
                    : null;
                var values = new double[metrics.Length];
                for (int rounds = 0; ; rounds++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (rounds >= mixing)
                    {
                        meter.Measure(metrics, values, cancellation);
                        if (drift is not null)
                        {
                            values[0] += drift.Correction();
                        }

                        if (!wantsMore(values))
                        {
                            return;
                        }
                    }

                    chain.Round();
                }
            }
        }
    }
}
