using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>A metric of the graph of the edges that rank before a value.</summary>
internal sealed record CutoffValue(Metric Metric, double Cutoff) : LevelMeasure(Metric)
{
    public static CutoffValue Read(Fields fields) =>
        WithRandomness(new CutoffValue(MetricIn(fields), fields.Number<double>(nameof(Cutoff))), fields);

    internal override Fields Write(Fields fields) => base.Write(fields).Add(nameof(Cutoff), Cutoff);

    internal override double Nanoseconds(int regions) => Metric.LevelCost(regions, Nulls);

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var network = NetworkOf(unit, context);
        int level = network.LevelAtCutoff(Cutoff);
        return [.. At(network, unit, level, draw: 0, context).Select(at => new PartialSum { Total = at.Value, Level = level })];
    }

    internal override MeasureResult Result(Fold fold) => new(fold.Sum.Total) { Level = fold.Sum.Level };
}
