using ActorCluster.Networks;

namespace ActorCluster.Testing;

/// <summary>Adaptive integrals over many seeds, set against the truth. The benchmark of the same name shares this file.</summary>
/// <param name="Coverage">The share of seeds within two standard errors of the truth.</param>
/// <param name="Bias">Their mean error, in standard errors.</param>
/// <param name="BiasError">The standard error of that, from the finite seeds and the truth's own error.</param>
/// <param name="RelativeSe">Their mean standard error, over the truth.</param>
/// <param name="Samples">Their mean number of graphs.</param>
internal sealed record Calibration(double Coverage, double Bias, double BiasError, double RelativeSe, double Samples)
{
    public static Calibration Of(IReadOnlyList<RunningEstimate> runs, RunningEstimate truth)
    {
        double se = runs.Average(run => run.Se);
        return new Calibration(
            runs.Average(run => Math.Abs(run.Estimate - truth.Estimate) <= 2 * run.Se ? 1.0 : 0),
            (runs.Average(run => run.Estimate) - truth.Estimate) / se,
            Math.Sqrt((1.0 / runs.Count) + Math.Pow(truth.Se / se, 2)),
            se / truth.Estimate,
            runs.Average(run => run.Samples));
    }

    /// <summary>A <c>modular</c>, <c>hub-heavy</c> or <c>sparse structural</c> network of strengths.</summary>
    public static RankedNetwork Network(string kind, int regions)
    {
        var random = new Random(regions);
        double Noise() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        double[][] places = [.. Enumerable.Range(0, regions).Select(_ => new[] { Noise(), Noise(), Noise() })];
        double Distance(int a, int b) => Math.Sqrt(places[a].Zip(places[b], (x, y) => (x - y) * (x - y)).Sum());
        double Weight(int a, int b) => kind switch
        {
            "modular" => Math.Exp((a % 5 == b % 5 ? 2 : 0) + (0.3 * (places[a][0] + places[b][0])) + Noise()),

            // Pull falls as a power of rank, so a few regions hold most of the strong edges.
            "hub-heavy" => Math.Exp((a % 5 == b % 5 ? 1 : 0) + (0.7 * Noise())) / Math.Pow((a + 1.0) * (b + 1), 0.7),

            // Counts of streamlines, which fall off with distance. Most are zero and many are tied.
            "sparse structural" => Math.Floor(Math.Exp(4 + Noise() - (Math.Pow(regions, 0.25) * Distance(a, b)))),
            _ => throw new ArgumentException(kind),
        };
        var weights = Enumerable.Range(0, regions)
            .SelectMany(a => Enumerable.Range(a + 1, regions - a - 1).Select(b => Weight(a, b)));
        return RankedNetwork.Rank(new ConnectivityMatrix(regions, [.. weights]), new Weighting(WeightKind.Strength));
    }

    /// <summary>
    /// Null-normalised integrals by other means: every level, the plain metrics, and edge swaps in place of trades. Each
    /// rewiring starts from the real graph, and has at least 30 attempts an edge. The levels share them by their mass.
    /// </summary>
    public static RunningEstimate[] Truth(RankedNetwork network, Metric[] metrics, LevelMasses masses, int rewirings)
    {
        Metric[] parts = [.. metrics.Cast<NullNormalized>().SelectMany(metric => metric.Parts).Distinct()];
        double[] Measure(BinaryGraph graph) => Array.ConvertAll(parts, part => part.Measure(graph, [], 0, default));

        var totals = new double[metrics.Length];
        var variances = new double[metrics.Length];
        foreach (int level in Enumerable.Range(masses.Levels.First, masses.Levels.Count).Where(level => masses[level] > 0))
        {
            int copies = 2 + (int)(rewirings * masses[level]);
            var graph = BinaryGraph.AtLevel(network, level);
            double[] observed = Measure(graph);
            double[][] rewired = [.. Enumerable.Range(0, copies).Select(copy => Measure(WellMixed(graph, copy)))];
            var samples = parts.Index().ToDictionary(
                part => part.Item,
                part => new NullSample(observed[part.Index], Array.ConvertAll(rewired, values => values[part.Index])));
            for (int i = 0; i < metrics.Length; i++)
            {
                var value = ((NullNormalized)metrics[i]).From(samples);
                totals[i] += masses[level] * value.Value;
                variances[i] += masses[level] * masses[level] * value.NullVariance;
            }
        }

        return [.. totals.Zip(variances, (total, variance) => new RunningEstimate(0, total, Math.Sqrt(variance)))];
    }

    /// <summary>A plain metric's exact integral under one seed, and then each region's.</summary>
    public static double[] Exact(RankedNetwork network, Metric metric, LevelMasses masses, long seed)
    {
        var totals = new double[metric.HasNodal ? 1 + network.Regions : 1];
        for (int level = masses.Levels.First; level <= masses.Levels.Last; level++)
        {
            var value = LevelEvaluator.Evaluate(network, [metric], new LevelDraw(level, seed, 0, 0), true, default)[0];
            double[] components = [value.Value, .. value.Nodal ?? []];
            for (int i = 0; i < totals.Length; i++)
            {
                totals[i] += masses[level] * components[i];
            }
        }

        return totals;
    }

    private static BinaryGraph WellMixed(BinaryGraph graph, int copy) => Enumerable.Range(0, 3).Aggregate(
        graph, (last, time) => new Rewiring(last).Draw(new RandomStream(graph.Edges, copy, time), default));
}
