using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Measures given levels one at a time. The measures of a unit differ in their metric alone.</summary>
internal static class LevelPiece
{
    public static ImmutableArray<PartialSum> Evaluate(
        RankedNetwork network, ImmutableArray<Measure> measures, int piece, CancellationToken cancellation)
    {
        var common = measures[0];
        var masses = LevelMasses.Of(common.Prior, common.Levels, network);
        var sums = measures.Select(_ => new PartialSum()).ToArray();
        int first = common.Levels.First + (piece * common.PieceSize);
        for (int level = first; level <= Math.Min(first + common.PieceSize - 1, common.Levels.Last); level++)
        {
            double mass = masses[level];
            var values = At(network, measures, level, draw: 0, cancellation);
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] = sums[i].Plus(double.IsNaN(values[i].Value) ? new PartialSum { Undefined = 1 } : new PartialSum
                {
                    Total = mass * values[i].Value,
                    Mass = mass,
                    Variance = mass * mass * values[i].NullVariance,
                    Values = [.. (values[i].Nodal ?? []).Select(value => mass * value)],
                });
            }
        }

        return [.. sums];
    }

    public static ImmutableArray<PartialSum> AtCutoff(
        RankedNetwork network, ImmutableArray<Measure> measures, CancellationToken cancellation)
    {
        int level = network.LevelAtCutoff(measures[0].Cutoff);
        return [.. At(network, measures, level, draw: 0, cancellation)
            .Select(value => new PartialSum { Total = value.Value, Level = level })];
    }

    public static LevelValue[] At(
        RankedNetwork network, ImmutableArray<Measure> measures, int level, long draw, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var common = measures[0];
        var metrics = measures.Select(measure => Metrics.Find(measure.Metric)!).ToList();
        return LevelEvaluator.Evaluate(
            network, metrics, new LevelDraw(level, common.Seed, draw, common.Nulls), common.Nodal, cancellation);
    }
}
