namespace ActorCluster.Networks;

/// <summary>
/// Rough sizes of adaptive work, by which it is cut and foretold. They are pure functions, and they bound the rewirings of a
/// large network, so a change here changes results.
/// </summary>
internal static class AdaptiveCost
{
    private const double PieceNanoseconds = 4e8;
    private const int MostNodalValuesInPiece = 50_000;

    /// <summary>Nanoseconds for each graph that is measured.</summary>
    public static double Graph(Metric metric, int regions) =>
        metric is NullNormalized normalized ? NullChain.Cost(normalized, regions) : metric.LevelCost(regions, 0);

    /// <summary>The graphs that an integral measures however loose its target is.</summary>
    public static int FewestGraphs(Metric metric) => AdaptiveSums.FewestDraws * FewestInDraw(metric);

    /// <summary>The graphs that one typically needs at the default target. Rewirings of a small network vary much more.</summary>
    public static double TypicalGraphs(Metric metric, int regions) =>
        (1.2 * FewestGraphs(metric)) + (metric.IsNullNormalized ? 3e6 / regions / regions : 0);

    /// <summary>Nanoseconds for a typical point of a curve.</summary>
    public static double CurvePoint(Metric metric, int regions) =>
        Graph(metric, regions) * (metric.IsNullNormalized ? 10 + (5e5 / regions / regions) : 1);

    /// <summary>The graphs that take about half a second, and whose sums fit in a message.</summary>
    public static int GraphsInPiece(Metric metric, int regions, bool nodal) => (int)Math.Max(
        1, Math.Min(PieceNanoseconds / Graph(metric, regions), nodal ? MostNodalValuesInPiece / regions : int.MaxValue));

    /// <summary>A level, and for a null-normalised metric two rewirings of it.</summary>
    internal static int FewestInDraw(Metric metric) => metric.IsNullNormalized ? 3 : 1;
}
