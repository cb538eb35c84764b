namespace ActorCluster.Networks;

/// <summary>One visit to a level, with all that decides its randomness.</summary>
/// <param name="Level">The number of edges, from 0.</param>
/// <param name="Seed">The run's seed.</param>
/// <param name="Draw">
/// The draw's number, so that two draws of one level get different rewirings. It is 0 where nothing is drawn.
/// </param>
/// <param name="Nulls">The number of rewirings for null-normalised metrics.</param>
public readonly record struct LevelDraw(int Level, long Seed, long Draw, int Nulls);

/// <summary>A metric at one level.</summary>
/// <param name="Value">NaN where the metric is undefined.</param>
/// <param name="NullVariance">
/// The squared error that finite rewirings leave: 0 for a plain metric, NaN from a single rewiring.
/// </param>
/// <param name="Nodal">One value for each region, if asked for and the metric has them.</param>
public sealed record LevelValue(double Value, double NullVariance, double[]? Nodal);

/// <summary>Measures any metrics at one level, from scratch.</summary>
public static class LevelEvaluator
{
    /// <summary>
    /// One value for each metric. They share the graph and its rewirings, yet none depends on which others are asked.
    /// </summary>
    public static LevelValue[] Evaluate(
        RankedNetwork network, IReadOnlyList<Metric> metrics, LevelDraw draw, bool nodal, CancellationToken cancellation) =>
        Evaluate(network, metrics, draw, nodal, advanced: null, cancellation);

    /// <summary>The same, and tells <paramref name="advanced"/> the share of the rewirings that is done after each.</summary>
    public static LevelValue[] Evaluate(
        RankedNetwork network, IReadOnlyList<Metric> metrics, LevelDraw draw, bool nodal, Action<double>? advanced,
        CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var graph = BinaryGraph.AtLevel(network, draw.Level);
        Metric[] needNulls = [.. metrics.OfType<NullNormalized>().SelectMany(metric => metric.Parts).Distinct()];
        var samples = needNulls.Length > 0 ? NullSample.Draw(graph, needNulls, draw, advanced, cancellation) : [];

        // The draw is left out, so that a seeded metric has one value at each level, and sampling it estimates its
        // exact integral.
        ulong seed = new RandomStream(draw.Seed, draw.Level).Next();
        return [.. metrics.Select(metric => metric is NullNormalized normalized ? normalized.From(samples) : Measure(metric))];

        LevelValue Measure(Metric metric)
        {
            var perRegion = nodal && metric.HasNodal ? new double[graph.Regions] : null;
            return new LevelValue(metric.Measure(graph, network, perRegion, seed, cancellation), 0, perRegion);
        }
    }
}
