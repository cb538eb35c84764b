using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>A metric of the weights themselves, for each region and the whole network. A piece is a block of regions.</summary>
internal sealed record RegionalWeights(Metric Metric) : Measure
{
    private WeightedMetric Weighted => (WeightedMetric)Metric;

    public static RegionalWeights Read(Fields fields) => new(MetricMeasure.MetricIn(fields));

    public RegionalWeights Cut(int regions) => this with { Pieces = Weighted.PartCount(regions) };

    internal override Fields Write(Fields fields) => fields.Add(nameof(Metric), Metric.Name);

    internal override double Nanoseconds(int regions) => Metric.LevelCost(regions, 0);

    internal override int Numbers(int regions) => base.Numbers(regions) + regions;

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var matrix = context.Input.Matrix();
        int first = matrix.Regions * unit.Id.Piece / Pieces;
        int end = matrix.Regions * (unit.Id.Piece + 1) / Pieces;
        var sums = Weighted.Sums(matrix, unit.Source.Weighting, first, end, context.Cancellation);
        var values = new double[matrix.Regions];
        Array.ConvertAll(sums, sum => sum.Total / sum.Count).CopyTo(values, first);
        return [new PartialSum { Total = sums.Sum(sum => sum.Total), Mass = sums.Sum(sum => sum.Count), Values = [.. values] }];
    }

    internal override MeasureResult Result(Fold fold) =>
        new(fold.Sum.Total / fold.Sum.Mass) { Values = fold.Sum.Values, Errors = [.. new double[fold.Sum.Values.Length]] };
}
