using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>
/// Cuts measures into pieces of about a second at most. The cut depends on the measure and the regions alone: never on
/// threads, timings or what else was asked for, since it fixes the order in which sums are rounded.
/// </summary>
internal static class WorkSize
{
    private const double PieceNanoseconds = 4e8;
    private const int MostLevelsInPiece = 4096;
    private const int DrawsFromOneSweep = 50 * Sampler.BatchSize;
    private const int MostNodalValuesInPiece = 50_000;

    /// <summary>Each divides a batch, so that no piece straddles the point where a running estimate is due.</summary>
    private static readonly int[] DrawCounts = [200, 100, 50, 40, 25, 20, 10, 8, 5, 4, 2];

    public static Measure Cut(Measure measure, int regions)
    {
        var metric = Metrics.Find(measure.Metric);
        switch (measure.Kind)
        {
            case MeasureKind.Swept or MeasureKind.Curve:
                return measure with { Pieces = metric!.Sweep!.PartCount(regions) };
            case MeasureKind.WeightedEfficiency:
                return measure with { Pieces = WeightedEfficiency.PartCount(regions) };
            case MeasureKind.EveryLevel:
                return InPieces(
                    measure, measure.Levels.Count, (int)Math.Clamp(LevelsInPiece(measure, regions), 1, MostLevelsInPiece));
            case MeasureKind.Sampled when !measure.Nodal && metric!.Sweep?.PartCount(regions) == 1:
                return InPieces(measure with { ReadsSweep = true }, measure.Samples, DrawsFromOneSweep);
            case MeasureKind.Sampled:
                double most = Math.Min(
                    LevelsInPiece(measure, regions), metric!.HasNodal ? MostNodalValuesInPiece / regions : int.MaxValue);
                return InPieces(measure, measure.Samples, DrawCounts.FirstOrDefault(count => count <= most, 1));
            default:
                return measure;
        }
    }

    /// <summary>Roughly what a whole measure takes by itself on one thread.</summary>
    public static double Nanoseconds(Measure measure, int regions)
    {
        var metric = Metrics.Find(measure.Metric);
        return measure.Kind switch
        {
            MeasureKind.Swept or MeasureKind.Curve => metric!.Sweep!.Cost(regions),
            MeasureKind.WeightedEfficiency => 0.1 * regions * regions * regions,
            MeasureKind.Sampled when measure.ReadsSweep =>
                (measure.Pieces * metric!.Sweep!.Cost(regions)) + (300.0 * measure.Samples),
            MeasureKind.Sampled => measure.Samples * metric!.LevelCost(regions, measure.Nulls),
            MeasureKind.EveryLevel => measure.Levels.Count * metric!.LevelCost(regions, measure.Nulls),
            _ => metric!.LevelCost(regions, measure.Nulls),
        };
    }

    private static Measure InPieces(Measure measure, int items, int size) =>
        measure with { PieceSize = size, Pieces = (items + size - 1) / size };

    // All null-normalised metrics are cut alike, so that they can share their rewirings.
    private static double LevelsInPiece(Measure measure, int regions)
    {
        var metric = Metrics.Find(measure.Metric)!;
        var alike = metric.IsNullNormalized ? Metrics.All.Where(other => other.IsNullNormalized) : [metric];
        return PieceNanoseconds / alike.Max(other => other.LevelCost(regions, measure.Nulls));
    }
}
