using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>
/// Makes a run of draws, and sums them by batch and stratum. The measures of a unit differ in their metric alone.
/// </summary>
internal static class DrawPiece
{
    public static ImmutableArray<PartialSum> Evaluate(
        RankedNetwork network, ImmutableArray<Measure> measures, int piece, CancellationToken cancellation)
    {
        var common = measures[0];
        var sampler = new Sampler(common.Estimator, common.Samples, common.Seed, common.Levels);
        var masses = LevelMasses.Of(common.Prior, common.Levels, network);
        var metric = Metrics.Find(common.Metric)!;
        using var swept = common.ReadsSweep
            ? metric.Sweep!.Run(network, [metric], common.Levels.Last, 0, [], cancellation)[0]
            : null;

        int first = piece * common.PieceSize;
        var batches = Enumerable.Range(first, Math.Min(common.PieceSize, common.Samples - first))
            .Chunk(Sampler.BatchSize)
            .Select(draws => Array.ConvertAll(draws, Draw))
            .ToList();
        return [.. measures.Select((_, i) =>
            new PartialSum { Draws = [.. batches.Select(batch => SampleSums.Of(batch.Select(draw => draw[i])))] })];

        StratumSums[] Draw(int draw)
        {
            int stratum = sampler.StratumOf(draw);
            if (masses.IsEmpty)
            {
                return [.. measures.Select(_ => StratumSums.Of(stratum, [double.NaN]))];
            }

            int level = masses.LevelAt(sampler.Variate(draw));
            return swept is not null
                ? [StratumSums.Of(stratum, [swept.Values[level]])]
                : Array.ConvertAll(
                    LevelPiece.At(network, measures, level, draw + 1, cancellation),
                    value => StratumSums.Of(stratum, [value.Value, .. value.Nodal ?? []]));
        }
    }
}
