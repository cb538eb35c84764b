using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>An exact integral from a sweep.</summary>
internal sealed record SweptIntegral(Metric Metric) : SweptMeasure(Metric)
{
    public static SweptIntegral Read(Fields fields) =>
        WithDomain(new SweptIntegral(MetricIn(fields)), ExactIntegral.Read(fields));

    internal override Fields Write(Fields fields) => ExactIntegral.Write(base.Write(fields));

    internal override LiveEstimate? Live(int network, Fold fold) => ExactIntegral.Live(this, network, fold);

    internal override MeasureResult Result(Fold fold) => ExactIntegral.Result(this, fold.Sum);

    protected override PartialSum SumOf(RankedNetwork network, int part, double[] byLevel, double[] nodal)
    {
        var (total, mass, undefined) = LevelSum.Of(byLevel, LevelMasses.Of(Prior, Levels, network));
        var sum = new PartialSum { Total = total, Values = [.. nodal] };

        // Every part covers the same levels, which must be counted once.
        return part == 0 ? sum with { Mass = mass, Undefined = undefined } : sum;
    }
}
