using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Each region's value of a metric that is not integrated, but read from the weights themselves.</summary>
internal sealed record RegionalWeights(Metric Metric) : Measure
{
    public static RegionalWeights Read(Fields fields) => new(MetricMeasure.MetricIn(fields));

    internal override Fields Write(Fields fields) => fields.Add(nameof(Metric), Metric.Name);

    internal override double Nanoseconds(int regions) => Metric.LevelCost(regions, 0);

    internal override int Numbers(int regions) => base.Numbers(regions) + regions;

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context) =>
        [new PartialSum { Values = [.. Metric.OfWeights(context.Input.Matrix(), unit.Source.Weighting)] }];

    internal override MeasureResult Result(Fold fold) =>
        new(0) { Values = fold.Sum.Values, Errors = [.. new double[fold.Sum.Values.Length]] };
}
