namespace ActorCluster.Networks;

/// <summary>A metric divided by its mean over degree-preserving rewirings, or the quotient of two such.</summary>
internal sealed class NullNormalized(string name, string title, Metric numerator, Metric? denominator = null)
    : Metric(name, title)
{
    public static NullNormalized SmallWorldness { get; } =
        new("small-worldness", "Small-worldness", Clustering.Instance, PathLength.Instance);

    public override bool IsNullNormalized => true;

    /// <summary>The plain metrics that it needs of the graph and of each rewiring.</summary>
    public IEnumerable<Metric> Parts => denominator is null ? [numerator] : [numerator, denominator];

    public static NullNormalized Of(Metric plain) =>
        new($"normalized-{plain.Name}", $"Normalised {plain.Title.ToLowerInvariant()}", plain);

    internal override double LevelCost(int regions, int nulls) =>
        (nulls * Rewiring.Cost(regions)) + ((nulls + 1) * Parts.Sum(part => part.LevelCost(regions, 0)));

    /// <summary>Its value, and the variance that a finite number of rewirings leaves, by the delta method.</summary>
    public LevelValue From(IReadOnlyDictionary<Metric, NullSample> samples)
    {
        var top = samples[numerator];
        var bottom = denominator is null ? null : samples[denominator];
        double value = top.Ratio / (bottom?.Ratio ?? 1);
        if (!double.IsFinite(value))
        {
            return new LevelValue(double.NaN, 0, null);
        }

        // To first order, a rewiring moves the value by its relative deviation in the denominator minus that in the numerator.
        double squares = 0;
        for (int replicate = 0; replicate < top.Count; replicate++)
        {
            double shift = value * ((bottom?.RelativeDeviation(replicate) ?? 0) - top.RelativeDeviation(replicate));
            squares += shift * shift;
        }

        return new LevelValue(value, squares / (top.Count - 1) / top.Count, null);
    }

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        throw new InvalidOperationException($"{Name} needs rewirings as well as the graph. Use {nameof(LevelEvaluator)}.");
}
