using System.Collections.Concurrent;

namespace ActorCluster.Statistics;

/// <summary>
/// A model whose random terms all lie within clusters, with fixed factors in place of any others. Safe for many threads.
/// </summary>
internal sealed class ClusteredModel
{
    private const long MostKeptBytes = 128 << 20;

    private readonly ConcurrentDictionary<string, Sandwich> kept = [];
    private readonly Lazy<WorkingDesign?> working;
    private readonly double step;
    private long keptBytes;

    /// <summary>Takes what a <see cref="ClusterSpace"/> does.</summary>
    public ClusteredModel(
        Grouping clusters, IReadOnlyList<RandomEffects> terms, IReadOnlyList<Grouping> factors, IReadOnlyList<double[]> columns)
    {
        Space = new ClusterSpace(clusters, terms, factors, columns);
        working = new(() => Prepare(factors, columns, terms));

        // More variances need a coarser grid, or few outcomes would meet at one point of it.
        step = terms.Sum(term => term.Width * (term.Width + 1) / 2) switch { <= 1 => 0.05, 2 => 0.15, _ => 0.25 };
    }

    public ClusterSpace Space { get; }

    /// <summary>Finds the variances anew, with the fixed factors. Null if that leaves nothing to find.</summary>
    public RemlSolution? Refit(double[] outcome) => working.Value is { } design ? RemlSolution.Find(design, [.. outcome]) : null;

    /// <summary>The sandwich at a fit's variance ratios, or without random effects if there is no fit.</summary>
    public Sandwich Exact(RemlSolution? fit) =>
        Space.Sources.Length == 0 || fit is null ? Rounded(null) : new Sandwich(Space, Space.Covariances(fit.LambdaOf));

    /// <summary>The sandwich at the nearest point of a grid of variance ratios, which many outcomes share.</summary>
    public Sandwich Rounded(RemlSolution? fit)
    {
        double Round(double entry) => Math.Sinh(step * Math.Round(Math.Asinh(entry) / step));
        var covariances = Space.Covariances(term => fit is null
            ? Triangle.Create(term.Width)
            : Array.ConvertAll(fit.LambdaOf(term), row => Array.ConvertAll(row, Round)));
        string key = string.Join(' ', covariances.Select(BitConverter.DoubleToInt64Bits));
        if (!kept.TryGetValue(key, out var sandwich))
        {
            sandwich = new Sandwich(Space, covariances);
            if (Interlocked.Add(ref keptBytes, sandwich.Bytes) <= MostKeptBytes || kept.IsEmpty)
            {
                kept.TryAdd(key, sandwich);
            }
        }

        return sandwich;
    }

    private static WorkingDesign? Prepare(
        IReadOnlyList<Grouping> factors, IReadOnlyList<double[]> columns, IReadOnlyList<RandomEffects> terms)
    {
        try
        {
            return WorkingDesign.Absorbing(factors, columns, terms);
        }
        catch (ModelException)
        {
            // The factors have taken up a random term. The sandwich is valid under any working covariance.
            return null;
        }
    }
}
