using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>What the two kinds of exact integral do alike: their sums are totals over levels, weighted by the prior.</summary>
internal static class ExactIntegral
{
    public static MeasureResult Result(MetricMeasure measure, PartialSum sum) =>
        new(sum.Total / sum.Mass, Math.Sqrt(sum.Variance) / sum.Mass, measure.Levels.Count, sum.Undefined)
        {
            Values = [.. sum.Values.Select(total => total / sum.Mass)],
            Errors = [.. sum.Values.Select(_ => 0 / sum.Mass)],
        };

    public static LiveEstimate? Live(MetricMeasure measure, int network, Fold fold)
    {
        if (!fold.IsComplete)
        {
            return null;
        }

        var result = Result(measure, fold.Sum);
        var point = new RunningEstimate(result.Samples, result.Estimate, result.Se);
        return new LiveEstimate(network, measure.Metric.Name, measure.Levels, Estimator.Exact, [point]);
    }

    /// <summary>The estimator follows from the kind, but stored keys name it.</summary>
    public static Fields Write(Fields fields) => fields.Add(nameof(Estimator), Estimator.Exact);

    public static Fields Read(Fields fields)
    {
        fields.Choice<Estimator>(nameof(Estimator));
        return fields;
    }
}
