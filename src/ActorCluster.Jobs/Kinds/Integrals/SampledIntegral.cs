using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>An integral from random draws of levels. A piece is a run of draws, summed by batch and stratum.</summary>
internal sealed record SampledIntegral(Metric Metric, Estimator Estimator, int Samples) : LevelMeasure(Metric)
{
    private const int DrawsFromOneSweep = 50 * Sampler.BatchSize;
    private const int MostNodalValuesInPiece = 50_000;

    /// <summary>Each divides a batch, so that no piece straddles the point where a running estimate is due.</summary>
    private static readonly int[] DrawCounts = [200, 100, 50, 40, 25, 20, 10, 8, 5, 4, 2];

    /// <summary>0 for none.</summary>
    public double TargetSe { get; init; }

    /// <summary>The draws in each piece but the last.</summary>
    public int PieceSize { get; init; }

    /// <summary>Draws look their level up in one sweep, where that is cheaper than measuring each level anew.</summary>
    public bool ReadsSweep { get; init; }

    private bool IsStratified => Estimator == Estimator.Stratified;

    public static SampledIntegral Read(Fields fields) => WithRandomness(
        new SampledIntegral(MetricIn(fields), fields.Choice<Estimator>(nameof(Estimator)), fields.Number<int>(nameof(Samples)))
        {
            TargetSe = fields.Number<double>(nameof(TargetSe)),
            PieceSize = fields.Number<int>(nameof(PieceSize)),
            ReadsSweep = fields.Flag(nameof(ReadsSweep)),
        },
        fields);

    public SampledIntegral Cut(int regions)
    {
        if (!Nodal && Metric.Sweep?.PartCount(regions) == 1)
        {
            return InPiecesOf(DrawsFromOneSweep) with { ReadsSweep = true };
        }

        double most = Math.Min(LevelsInPiece(regions), Metric.HasNodal ? MostNodalValuesInPiece / regions : int.MaxValue);
        return InPiecesOf(DrawCounts.FirstOrDefault(count => count <= most, 1));
    }

    public SampledIntegral InPiecesOf(int size) => this with { PieceSize = size, Pieces = (Samples + size - 1) / size };

    internal override Fields Write(Fields fields) => base.Write(fields)
        .Add(nameof(Estimator), Estimator)
        .Add(nameof(Samples), Samples)
        .Add(nameof(TargetSe), TargetSe)
        .Add(nameof(PieceSize), PieceSize)
        .Add(nameof(ReadsSweep), ReadsSweep);

    internal override double Nanoseconds(int regions) =>
        ReadsSweep ? (Pieces * Metric.Sweep!.Cost(regions)) + (300.0 * Samples) : Samples * Metric.LevelCost(regions, Nulls);

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var network = NetworkOf(unit, context);
        var sampler = new Sampler(IsStratified, Samples, Seed, Levels);
        var masses = LevelMasses.Of(Prior, Levels, network);
        using var swept = ReadsSweep ? Metric.Sweep!.Run(network, [Metric], Levels.Last, 0, [], context.Cancellation)[0] : null;

        int first = unit.Id.Piece * PieceSize;
        int count = Math.Min(PieceSize, Samples - first);
        var batches = Enumerable.Range(first, count)
            .Chunk(Sampler.BatchSize)
            .Select(draws => Array.ConvertAll(draws, Draw))
            .ToList();
        return [.. unit.Measures.Select((_, i) =>
            new PartialSum { Draws = [.. batches.Select(batch => SampleSums.Of(batch.Select(draw => draw[i])))] })];

        StratumSums[] Draw(int draw)
        {
            int stratum = sampler.StratumOf(draw);
            if (masses.IsEmpty)
            {
                return [.. unit.Measures.Select(_ => StratumSums.Of(stratum, [double.NaN]))];
            }

            int level = masses.LevelAt(sampler.Variate(draw));
            if (swept is not null)
            {
                return [StratumSums.Of(stratum, [swept.Values[level]])];
            }

            var values = At(network, unit, level, draw + 1, context.Step(draw - first, count));
            return Array.ConvertAll(values, value => StratumSums.Of(stratum, [value.Value, .. value.Nodal ?? []]));
        }
    }

    internal override Fold Append(Fold fold, PartialSum piece)
    {
        foreach (var draws in piece.Draws)
        {
            fold = fold with { Sum = fold.Sum.Plus(new PartialSum { Draws = [draws] }) };
            int drawn = fold.Sum.Draws[0].Drawn;
            if (drawn % Sampler.BatchSize == 0 || drawn == Samples)
            {
                var running = fold.Sum.Draws[0].Estimate(IsStratified);
                fold = fold with { Convergence = fold.Convergence.Add(running) };
                if (TargetSe > 0 && drawn >= Sampler.FewestDrawsForTarget && running.Se <= TargetSe)
                {
                    return fold with { IsComplete = true };
                }
            }
        }

        return fold;
    }

    /// <summary>Draws past a target error would be thrown away.</summary>
    internal override long Horizon(Fold fold)
    {
        if (TargetSe == 0)
        {
            return Pieces;
        }

        long drawn = (long)fold.Folded * PieceSize;
        long batches = (drawn + (drawn / 4)) / Sampler.BatchSize;
        long worthwhile = Math.Max(Sampler.FewestDrawsForTarget, (batches + 1) * Sampler.BatchSize);
        return (worthwhile + PieceSize - 1) / PieceSize;
    }

    internal override LiveEstimate? Live(int network, Fold fold) =>
        fold.Convergence.IsEmpty ? null : new LiveEstimate(network, Metric.Name, Levels, Estimator, fold.RecentPoints());

    internal override MeasureResult Result(Fold fold)
    {
        var draws = fold.Sum.Draws[0];
        int regions = draws.Strata.Max(stratum => stratum.Means.Length - 1);
        var nodal = Enumerable.Range(1, Math.Max(regions, 0)).Select(region => draws.Estimate(IsStratified, region)).ToList();
        return new MeasureResult(fold.Convergence[^1].Estimate, fold.Convergence[^1].Se, draws.Drawn, draws.Undefined)
        {
            Values = [.. nodal.Select(region => region.Estimate)],
            Errors = [.. nodal.Select(region => region.Se)],
            Convergence = [.. fold.Convergence],
        };
    }
}
