using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>A metric without a sweep at consecutive hundredths of cost. A piece is a run of those points.</summary>
/// <param name="Metric">The metric.</param>
/// <param name="Skipped">The hundredths before the first, so that 4 starts at 0.05.</param>
/// <param name="Points">Their number.</param>
internal sealed record SampledCurve(Metric Metric, int Skipped, int Points) : MetricMeasure(Metric)
{
    private const double NanosecondsInPiece = 4e8;

    public long Seed { get; init; }

    /// <summary>The points in each piece but the last.</summary>
    public int PieceSize { get; init; }

    public int Design { get; init; } = AdaptiveSampling.CurrentDesign;

    public static SampledCurve Read(Fields fields) => WithDomain(
        new SampledCurve(MetricIn(fields), fields.Number<int>(nameof(Skipped)), fields.Number<int>(nameof(Points)))
        {
            Seed = fields.Number<long>(nameof(Seed)),
            PieceSize = fields.Number<int>(nameof(PieceSize)),
            Design = fields.Number<int>(nameof(Design)),
        },
        fields);

    /// <summary>One curve for each unbroken run of the grid's points that lie inside a domain, in order of cost.</summary>
    public static IEnumerable<SampledCurve> Inside(
        IReadOnlyList<CostDomain> domains, ImmutableArray<(decimal Cost, int Level)> grid, Metric metric, long seed) =>
        Enumerable.Range(0, grid.Length)
            .Where(point => domains.Any(costs => costs.Low <= grid[point].Cost && grid[point].Cost <= costs.High))
            .Index()
            .GroupBy(point => point.Item - point.Index, point => point.Item)
            .Select(run => new SampledCurve(metric, run.First(), run.Count())
            {
                Levels = new LevelRange(grid[run.First()].Level, grid[run.Last()].Level),
                Seed = seed,
            });

    public SampledCurve Cut(int regions) =>
        InPiecesOf((int)Math.Clamp(NanosecondsInPiece / AdaptiveCost.CurvePoint(Metric, regions), 1, Points));

    public SampledCurve InPiecesOf(int size) => this with { PieceSize = size, Pieces = (Points + size - 1) / size };

    internal override Fields Write(Fields fields) => base.Write(fields)
        .Add(nameof(Skipped), Skipped)
        .Add(nameof(Points), Points)
        .Add(nameof(Seed), Seed)
        .Add(nameof(PieceSize), PieceSize)
        .Add(nameof(Design), Design);

    internal override double Nanoseconds(int regions) => Points * AdaptiveCost.CurvePoint(Metric, regions);

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var network = NetworkOf(unit, context);
        var values = CurveGrid.Points(network.Pairs, Skipped + Points)
            .Skip(Skipped + (unit.Id.Piece * PieceSize))
            .Take(PieceSize)
            .Select(point => AdaptiveCurve.At(network, Metric, point.Level, Seed, context.Cancellation));
        return [new PartialSum { Values = [.. values] }];
    }

    internal override Fold Append(Fold fold, PartialSum piece) =>
        fold with { Sum = new PartialSum { Values = fold.Sum.Values.AddRange(piece.Values) } };

    internal override MeasureResult Result(Fold fold) => new(0) { Values = fold.Sum.Values };
}
