namespace ActorCluster.Networks;

/// <summary>
/// The integral of a metric that has no sweep, to a stated error. A pilot guesses the metric at every level: for a
/// null-normalised one, the real graphs' exact values over a rough curve of the null's mean. Levels are then drawn in proportion
/// to the guess, in rounds of one for each stratum, and each draw measures the truth over the guess, which hardly varies.
/// Nothing is interpolated into the result, and draws are independent, so their spread is the whole error.
/// Immutable, so threads may share it.
/// </summary>
public sealed class AdaptiveIntegral
{
    /// <summary>
    /// The rounds of trades before a draw's first rewiring. One round takes away nearly all of a brain network's clustering, but
    /// a trace of how its hubs are joined fades only by half in each.
    /// </summary>
    internal const int Mixing = 8;

    private const int MostStrata = 20;
    private const int RoundsUnderCeiling = 8;
    private const int PlannedDraws = 50;

    // The variance of a null's mean, relative to its square, past which the correction of its reciprocal is not trusted.
    private const double MostRelativeVariance = 0.02;

    private readonly RankedNetwork network;
    private readonly Metric metric;
    private readonly LevelRange levels;
    private readonly long seed;
    private readonly AdaptiveGoal goal;
    private readonly Pilot pilot;
    private readonly LevelStrata strata;
    private readonly int undefined;
    private readonly double definedMass;
    private readonly int mixing;

    // The graphs that a round has measured before each stratum, and then in all.
    private readonly int[] graphsBefore;
    private readonly int mostDraws;

    /// <summary>Runs the pilot and plans the draws, as a pure function of the arguments.</summary>
    /// <param name="network">The network, which must reach the last level.</param>
    /// <param name="metric">A metric without a sweep.</param>
    /// <param name="masses">The domain and its prior.</param>
    /// <param name="seed">All the randomness.</param>
    /// <param name="goal">When to stop.</param>
    /// <param name="cancellation">Stops the pilot.</param>
    public AdaptiveIntegral(
        RankedNetwork network, Metric metric, LevelMasses masses, long seed, AdaptiveGoal goal,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(goal.MostSamples, AdaptiveGoal.FewestSamples);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(masses.Levels.Last, network.Edges);
        if (metric.Sweep is not null || !metric.IsIntegrated)
        {
            throw new ArgumentException($"{metric.Name} is not sampled: it has a sweep, or no integral.", nameof(metric));
        }

        this.network = network;
        this.metric = metric;
        this.seed = seed;
        this.goal = goal;
        levels = masses.Levels;
        var gaps = NullSupport.UndefinedLevels(network, metric, levels.Last);
        double MassOf(int level) => gaps.Contains(level) ? 0 : masses[level];
        undefined = gaps.Count(level => level >= levels.First && level <= levels.Last);
        definedMass = Enumerable.Range(levels.First, levels.Count).Sum(MassOf);

        int count = Math.Clamp(goal.MostSamples / (AdaptiveCost.FewestInDraw(metric) * RoundsUnderCeiling), 1, MostStrata);
        pilot = new Pilot(network, metric, masses, seed, goal.MostSamples / 4, cancellation);
        strata = new LevelStrata(
            levels, level => MassOf(level) is > 0 and var mass ? mass * pilot.ValueAt(level) : 0, pilot.SpreadAt, count);

        double relativeSe = goal.TargetSe > 0 && !IsKnown
            ? goal.TargetSe * definedMass / strata.Length
            : AdaptiveGoal.DefaultRelativeSe;
        mixing = Mixing + Math.Clamp(Math.ILogB(AdaptiveGoal.DefaultRelativeSe / relativeSe), 0, Mixing);
        graphsBefore = new int[count + 1];
        for (int stratum = 0; stratum < count && !IsKnown; stratum++)
        {
            graphsBefore[stratum + 1] = graphsBefore[stratum] + 1 + Rewirings(stratum, relativeSe);
        }

        mostDraws = count * (IsKnown ? 2 : (goal.MostSamples - pilot.Graphs) / graphsBefore[count]);
    }

    private int Strata => graphsBefore.Length - 1;

    // The metric is 0 or undefined at every level that has mass.
    private bool IsKnown => !(strata.Length > 0);

    /// <summary>The whole integral, on the calling thread.</summary>
    public AdaptiveSums Run(CancellationToken cancellation = default) =>
        Piece(0, goal.MostSamples, cancellation).Aggregate((sum, next) => sum.Then(next));

    /// <summary>
    /// A run of draws, summed up to each checkpoint as they are enumerated. Join them in order until
    /// <see cref="AdaptiveSums.IsFinished"/>. Pieces need nothing of each other, and the first ends early if it is enough.
    /// </summary>
    /// <param name="piece">From 0, to below the ceiling over the size.</param>
    /// <param name="size">The graphs in each piece. One has the draws that begin in it, which may be none.</param>
    /// <param name="cancellation">Stops the draws.</param>
    internal IEnumerable<AdaptiveSums> Piece(int piece, long size, CancellationToken cancellation)
    {
        var total = AdaptiveSums.Empty;
        var pending = new List<StratumSums>();
        for (int draw = FirstDrawFrom(piece * size), end = FirstDrawFrom((piece + 1) * size); draw < end;)
        {
            pending.Add(Draw(draw++, cancellation));
            bool isLast = draw == mostDraws;
            bool isCheckpoint = isLast || (draw % Strata == 0 && AdaptiveSums.IsDueAfter(draw / Strata));
            if (!isCheckpoint && draw < end)
            {
                continue;
            }

            int samples = pilot.Graphs + (int)GraphsBefore(draw);
            var sums = new AdaptiveSums(SampleSums.Of(pending), samples, undefined, isCheckpoint, isLast);
            pending.Clear();
            yield return sums;
            total = total.Then(sums);
            if (piece == 0 && total.IsFinished(goal))
            {
                yield break;
            }
        }
    }

    // So many that the planned draws reach the target. Far from the default, it is better to change the number of draws: a draw
    // of few rewirings has a biased reciprocal, and one of very many is no better than its level is typical.
    private int Rewirings(int stratum, double relativeSe)
    {
        if (!metric.IsNullNormalized)
        {
            return 0;
        }

        double noise = strata.MeanSpread / Math.Clamp(relativeSe, 0.0005, 0.004);
        double spread = pilot.SpreadAt(strata.LevelAt(stratum, 0.5));
        double wanted = Math.Max(noise * noise / PlannedDraws, spread * spread / MostRelativeVariance);
        int affordable = Math.Min(
            AdaptiveCost.GraphsInPiece(metric, network.Regions, false), (goal.MostSamples / (Strata * RoundsUnderCeiling)) - 1);
        return (int)Math.Max(2, Math.Min(Math.Ceiling(wanted), affordable));
    }

    private long GraphsBefore(int draw) => ((long)(draw / Strata) * graphsBefore[^1]) + graphsBefore[draw % Strata];

    // The first draw before which at least so many graphs were measured.
    private int FirstDrawFrom(long graphs)
    {
        int draw = (int)Math.Min(mostDraws, graphs / Math.Max(1, graphsBefore[^1]) * Strata);
        while (draw < mostDraws && GraphsBefore(draw) < graphs)
        {
            draw++;
        }

        return draw;
    }

    private StratumSums Draw(int draw, CancellationToken cancellation)
    {
        int stratum = draw % Strata;
        if (IsKnown)
        {
            var zeros = new double[goal.Nodal && metric.HasNodal ? 1 + network.Regions : 1];
            return StratumSums.Of(stratum, definedMass > 0 ? [.. zeros] : [double.NaN]);
        }

        var random = new RandomStream(seed, (long)AdaptiveStream.Draw, levels.First, levels.Last, draw);
        int level = strata.LevelAt(stratum, (random.Next() >> 11) * (1.0 / (1UL << 53)));
        double scale = Strata * strata.LengthOf(stratum) / (definedMass * pilot.ValueAt(level));
        if (metric is NullNormalized normalized)
        {
            int rewirings = graphsBefore[stratum + 1] - graphsBefore[stratum] - 1;
            var ratio = NullChain.Run(network, normalized, level, new(mixing, rewirings, rewirings), random, cancellation);
            return StratumSums.Of(stratum, [scale * ratio.Value]);
        }

        var plain = LevelEvaluator.Evaluate(network, [metric], new LevelDraw(level, seed, 0, 0), goal.Nodal, cancellation)[0];
        return StratumSums.Of(stratum, [scale * plain.Value, .. (plain.Nodal ?? []).Select(value => scale * value)]);
    }
}
