using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Something read from a metric's sweep. A piece is one part of the sweep, which all its readers share.</summary>
internal abstract record SweptMeasure(Metric Metric) : MetricMeasure(Metric)
{
    internal override object Sharing => Metric.Sweep!;

    public SweptMeasure Cut(int regions) => this with { Pieces = Metric.Sweep!.PartCount(regions) };

    internal override double Nanoseconds(int regions) => Metric.Sweep!.Cost(regions);

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var network = NetworkOf(unit, context);
        if (Metric.Sweep!.PartCount(network.Regions) != Pieces)
        {
            throw new InvalidOperationException("Another version of costint planned this job. Submit it again.");
        }

        var measures = unit.Measures.Cast<SweptMeasure>().ToList();
        var metrics = measures.Select(measure => measure.Metric).Distinct().ToList();
        var nodalDomains = measures.Where(measure => measure.Nodal).Select(measure => (measure.Prior, measure.Levels)).Distinct()
            .ToList();
        var nodalMasses = nodalDomains.ConvertAll(domain => LevelMasses.Of(domain.Prior, domain.Levels, network));
        int lastLevel = measures.Max(measure => measure.Levels.Last);
        var swept = Metric.Sweep.Run(network, metrics, lastLevel, unit.Id.Piece, nodalMasses, context.Cancellation);
        try
        {
            return [.. measures.Select(Read)];
        }
        finally
        {
            foreach (var values in swept)
            {
                values.Dispose();
            }
        }

        PartialSum Read(SweptMeasure measure)
        {
            var values = swept[metrics.IndexOf(measure.Metric)];
            double[] nodal = measure.Nodal ? values.Nodal[nodalDomains.IndexOf((measure.Prior, measure.Levels))] : [];
            return measure.SumOf(network, unit.Id.Piece, values.Values, nodal);
        }
    }

    /// <summary>Its sum, from one part's share of the metric at each level and of each region's integral.</summary>
    protected abstract PartialSum SumOf(RankedNetwork network, int part, double[] byLevel, double[] nodal);
}
