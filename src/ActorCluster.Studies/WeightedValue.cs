namespace ActorCluster.Studies;

/// <summary>A whole network's value of a metric of the weights, such as weighted clustering. NaN is undefined.</summary>
public readonly record struct WeightedValue(string Metric, double Value)
{
    /// <summary>A metric's name as a column of networks.csv.</summary>
    public static string ColumnOf(string metric) => metric.Replace('-', '_');

    /// <summary>NaN if the metric is not among them.</summary>
    public static double Find(ImmutableArray<WeightedValue> values, string metric) =>
        values.FirstOrDefault(value => value.Metric == metric, new WeightedValue(metric, double.NaN)).Value;
}
