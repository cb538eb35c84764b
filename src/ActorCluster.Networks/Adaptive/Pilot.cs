namespace ActorCluster.Networks;

/// <summary>
/// A first look at a few levels, which gives a guess of a metric at every level, and of how noisy it is there. The guess only
/// steers the draws: a poor one costs time, and biases nothing.
/// </summary>
internal sealed class Pilot
{
    private const int MostKnots = 24;
    private const double KnotRatio = 1.2;
    private const int Mixing = 3;
    private const double KnotRelativeSe = 0.03;

    // A level that was guessed at nothing would never be drawn.
    private const double LeastShare = 0.01;

    // The factor of the metric that sweeps and closed forms give, by level, if there is one.
    private readonly double[]? observed;
    private readonly int[] knots;

    // At each knot: what `observed` is to be divided by if it is known, else the metric itself.
    private readonly double[] knotValues;
    private readonly double[] spreads;

    public Pilot(
        RankedNetwork network, Metric metric, LevelMasses masses, long seed, int mostGraphs, CancellationToken cancellation)
    {
        var normalized = metric as NullNormalized;
        observed = SweptFactor.Of(network, metric, masses.Levels.Last, cancellation);
        double[] shape = [];
        if (normalized is not null && observed is not null)
        {
            shape = NullShape.Of(network, normalized, masses.Levels.Last);
            observed = [.. observed.Zip(shape, (value, divisor) => value / divisor)];
        }

        knots = Knots(masses, mostGraphs / AdaptiveCost.FewestInDraw(metric));
        knotValues = new double[knots.Length];
        spreads = new double[knots.Length];
        for (int knot = 0; knot < knots.Length; knot++)
        {
            Graphs++;
            if (normalized is null)
            {
                var draw = new LevelDraw(knots[knot], seed, 0, 0);
                double value = LevelEvaluator.Evaluate(network, [metric], draw, false, cancellation)[0].Value;
                knotValues[knot] = observed is null ? Math.Abs(value) : observed[knots[knot]] / value;

                // One more edge changes a sparse graph more.
                spreads[knot] = 1 / Math.Sqrt(knots[knot]);
                continue;
            }

            int affordable = Math.Max(2, AdaptiveCost.GraphsInPiece(metric, network.Regions, false) / knots.Length);
            int most = Math.Min(affordable, (mostGraphs / knots.Length) - 1);
            var length = new ChainLength(Mixing, Math.Min(6, most), most, KnotRelativeSe);
            var random = new RandomStream(seed, (long)AdaptiveStream.Pilot, knots[knot]);
            var ratio = NullChain.Run(network, normalized, knots[knot], length, random, cancellation);
            knotValues[knot] = observed is null ? ratio.Value : ratio.Divisor / shape[knots[knot]];
            spreads[knot] = ratio.Spread;
            Graphs += ratio.Count;
        }

        if (observed is null)
        {
            double highest = knotValues.DefaultIfEmpty().Max();
            knotValues = Array.ConvertAll(knotValues, value => highest > 0 ? Math.Max(value, LeastShare * highest) : 1);
        }
    }

    /// <summary>The graphs that it measured.</summary>
    public int Graphs { get; }

    /// <summary>The guess. It is 0 only where the metric is known to be 0 or undefined.</summary>
    public double ValueAt(int level)
    {
        if (observed is null)
        {
            return Between(knotValues, level);
        }

        return observed[level] > 0 ? observed[level] / Between(knotValues, level) : 0;
    }

    /// <summary>The relative noise of one rewiring. For a plain metric, only its proportions mean anything.</summary>
    public double SpreadAt(int level) => Between(spreads, level);

    // In equal ratios over the levels that count, since metrics go roughly as a power of the cost.
    private int[] Knots(LevelMasses masses, int most)
    {
        var counting = Enumerable.Range(masses.Levels.First, masses.Levels.Count);
        int first = counting.FirstOrDefault(Counts);
        if (first == 0)
        {
            return [];
        }

        int last = masses.Levels.Last;
        while (!Counts(last))
        {
            last--;
        }

        double span = PortableMath.Log((double)last / first);
        int gaps = Math.Min((int)Math.Ceiling(span / PortableMath.Log(KnotRatio)), Math.Min(MostKnots, most) - 1);
        return [.. Enumerable.Range(0, gaps + 1)
            .Select(knot => (int)Math.Round(first * PortableMath.Exp(span * knot / Math.Max(1, gaps))))
            .Where(level => observed is null || !double.IsNaN(observed[level]))
            .Distinct()];

        bool Counts(int level) => masses[level] > 0 && (observed is null || observed[level] > 0);
    }

    private double Between(double[] values, int level)
    {
        int next = 0;
        while (next < knots.Length && knots[next] <= level)
        {
            next++;
        }

        if (next == 0 || next == knots.Length)
        {
            return values[Math.Max(0, next - 1)];
        }

        double share = (double)(level - knots[next - 1]) / (knots[next] - knots[next - 1]);
        return values[next - 1] + (share * (values[next] - values[next - 1]));
    }
}
