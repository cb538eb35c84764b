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

        var nodalDomains = measures.Where(measure => measure.Nodal).Select(measure => (measure.Prior, measure.Levels)).Distinct().ToList();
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
                return new PartialSum { Values = [.. CurveGrid.Points(network.Pairs, measure.Samples).Select(point => values.Values[point.Level])] };
            }

            var sum = Integrate(values.Values, LevelMasses.Of(measure.Prior, measure.Levels, network));
            sum = measure.Nodal ? sum with { Values = [.. values.Nodal[nodalDomains.IndexOf((measure.Prior, measure.Levels))]] } : sum;

            // Every part covers the same levels, which must be counted once.
            return part == 0 ? sum : sum with { Mass = 0, Undefined = 0 };
        }
    }

    private static PartialSum Integrate(double[] values, LevelMasses masses)
    {
        // Summing in blocks keeps the rounding error of millions of levels near that of a thousand.
        const int Block = 1024;
        var (total, mass, undefined) = (0.0, 0.0, 0);
        for (int first = masses.Levels.First; first <= masses.Levels.Last; first += Block)
        {
            var (blockTotal, blockMass) = (0.0, 0.0);
            for (int level = first, end = Math.Min(first + Block - 1, masses.Levels.Last); level <= end; level++)
            {
                if (double.IsNaN(values[level]))
                {
                    undefined++;
                    continue;
                }

                double weight = masses[level];
                blockTotal += weight * values[level];
                blockMass += weight;
            }

            (total, mass) = (total + blockTotal, mass + blockMass);
        }

        return new PartialSum { Total = total, Mass = mass, Undefined = undefined };
    }
}
