using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>A network's weighted efficiency. A piece is a block of source regions.</summary>
internal sealed record WeightedEfficiencyValue : Measure
{
    // It has no metric, but stored keys name an empty one.
    private const string MetricField = "Metric";

    public static WeightedEfficiencyValue Read(Fields fields)
    {
        fields.Text(MetricField);
        return new WeightedEfficiencyValue();
    }

    public static WeightedEfficiencyValue Cut(int regions) => new() { Pieces = WeightedEfficiency.PartCount(regions) };

    internal override Fields Write(Fields fields) => fields.Add(MetricField, "");

    internal override double Nanoseconds(int regions) => 0.1 * regions * regions * regions;

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var matrix = context.Input.Matrix();
        double share = WeightedEfficiency.Part(matrix, unit.Source.Weighting, unit.Id.Piece, context.Cancellation);
        return [new PartialSum { Total = share }];
    }

    internal override MeasureResult Result(Fold fold) => new(fold.Sum.Total);
}
