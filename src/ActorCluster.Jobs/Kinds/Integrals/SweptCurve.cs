using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>A swept metric at the first <paramref name="Points"/> hundredths of cost.</summary>
internal sealed record SweptCurve(Metric Metric, int Points) : SweptMeasure(Metric)
{
    // The name that stored keys have for it.
    private const string PointsField = "Samples";

    public static SweptCurve Read(Fields fields) =>
        WithDomain(new SweptCurve(MetricIn(fields), fields.Number<int>(PointsField)), fields);

    internal override Fields Write(Fields fields) => base.Write(fields).Add(PointsField, Points);

    internal override MeasureResult Result(Fold fold) => new(0) { Values = fold.Sum.Values };

    protected override PartialSum SumOf(RankedNetwork network, int part, double[] byLevel, double[] nodal) =>
        new() { Values = [.. CurveGrid.Points(network.Pairs, Points).Select(point => byLevel[point.Level])] };
}
