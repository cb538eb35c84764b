using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Runs one part of a sweep, and reads every integral and curve that shares it.</summary>
internal static class SweepPiece
{
    public static ImmutableArray<PartialSum> Evaluate(
        RankedNetwork network, ImmutableArray<Measure> measures, int part, CancellationToken cancellation)
    {
        var names = measures.Select(measure => measure.Metric).Distinct().ToList();
        var metrics = names.ConvertAll(name => Metrics.Find(name)!);
        var sweep = metrics[0].Sweep!;
        if (sweep.PartCount(network.Regions) != measures[0].Pieces)
        {
            throw new InvalidOperationException("Another version of costint planned this job. Submit it again.");
        }

        var nodalDomains = measures.Where(measure => measure.Nodal).Select(measure => (measure.Prior, measure.Levels)).Distinct()
            .ToList();
        var nodalMasses = nodalDomains.ConvertAll(domain => LevelMasses.Of(domain.Prior, domain.Levels, network));
        var swept = sweep.Run(network, metrics, measures.Max(measure => measure.Levels.Last), part, nodalMasses, cancellation);
        try
        {
            return [.. measures.Select(measure => Read(measure, swept[names.IndexOf(measure.Metric)]))];
        }
        finally
        {
            foreach (var values in swept)
            {
                values.Dispose();
            }
        }

        PartialSum Read(Measure measure, SweepValues values)
        {
            if (measure.Kind == MeasureKind.Curve)
            {
                return new PartialSum
                {
                    Values = [.. CurveGrid.Points(network.Pairs, measure.Samples).Select(point => values.Values[point.Level])],
                };
            }

            var (total, mass, undefined) = LevelSum.Of(values.Values, LevelMasses.Of(measure.Prior, measure.Levels, network));
            var sum = new PartialSum
            {
                Total = total,
                Values = measure.Nodal ? [.. values.Nodal[nodalDomains.IndexOf((measure.Prior, measure.Levels))]] : [],
            };

            // Every part covers the same levels, which must be counted once.
            return part == 0 ? sum with { Mass = mass, Undefined = undefined } : sum;
        }
    }
}
