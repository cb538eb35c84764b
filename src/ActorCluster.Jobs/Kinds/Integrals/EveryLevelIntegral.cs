using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>An exact integral of a metric without a sweep. A piece is a run of levels.</summary>
internal sealed record EveryLevelIntegral(Metric Metric) : LevelMeasure(Metric)
{
    private const int MostLevelsInPiece = 4096;

    /// <summary>The levels in each piece but the last.</summary>
    public int PieceSize { get; init; }

    public static EveryLevelIntegral Read(Fields fields) => WithRandomness(
        new EveryLevelIntegral(MetricIn(fields)) { PieceSize = fields.Number<int>(nameof(PieceSize)) },
        ExactIntegral.Read(fields));

    public EveryLevelIntegral Cut(int regions) => InPiecesOf((int)Math.Clamp(LevelsInPiece(regions), 1, MostLevelsInPiece));

    public EveryLevelIntegral InPiecesOf(int size) => this with { PieceSize = size, Pieces = (Levels.Count + size - 1) / size };

    internal override Fields Write(Fields fields) => ExactIntegral.Write(base.Write(fields)).Add(nameof(PieceSize), PieceSize);

    internal override double Nanoseconds(int regions) => Levels.Count * Metric.LevelCost(regions, Nulls);

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var network = NetworkOf(unit, context);
        var masses = LevelMasses.Of(Prior, Levels, network);
        var sums = unit.Measures.Select(_ => new PartialSum()).ToArray();
        int first = Levels.First + (unit.Id.Piece * PieceSize);
        int count = Math.Min(PieceSize, Levels.Last - first + 1);
        for (int level = first; level < first + count; level++)
        {
            var values = At(network, unit, level, draw: 0, context.Step(level - first, count));
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] = sums[i].Plus(Weighted(values[i], masses[level]));
            }
        }

        return [.. sums];
    }

    internal override LiveEstimate? Live(int network, Fold fold) => ExactIntegral.Live(this, network, fold);

    internal override MeasureResult Result(Fold fold) => ExactIntegral.Result(this, fold.Sum);

    private static PartialSum Weighted(LevelValue value, double mass)
    {
        if (double.IsNaN(value.Value))
        {
            return new PartialSum { Undefined = 1 };
        }

        return new PartialSum
        {
            Total = mass * value.Value,
            Mass = mass,
            Variance = mass * mass * value.NullVariance,
            Values = [.. (value.Nodal ?? []).Select(region => mass * region)],
        };
    }
}
