namespace ActorCluster.Jobs;

/// <summary>One number of a network. With no region, systems or cost it is of the whole network.</summary>
public readonly record struct NetworkValue(string Metric, Domain? Domain, double Value)
{
    public const string WeightedCost = "weighted-cost";

    public int? Region { get; init; }

    public (int A, int? B)? Systems { get; init; }

    public decimal? Cost { get; init; }

    /// <summary>All that is tested of a network, in an order that follows from the plan alone.</summary>
    public static IEnumerable<NetworkValue> Of(NetworkResult result, double weightedCost, Study study, AnalysisOptions analysis)
    {
        yield return new NetworkValue(WeightedCost, null, weightedCost);
        if (result.WeightedEfficiency is { } efficiency)
        {
            yield return new NetworkValue("weighted-efficiency", null, efficiency);
        }

        foreach (var weighted in result.Weighted)
        {
            yield return new NetworkValue(weighted.Metric, null, weighted.Value);
        }

        foreach (var integral in result.Integrals.DistinctBy(integral => (integral.Metric, integral.Domain)))
        {
            yield return new NetworkValue(integral.Metric, integral.Domain, integral.Estimate);
        }

        foreach (var row in result.ByRegion(analysis))
        {
            for (int region = 0; region < row.Estimates.Length; region++)
            {
                yield return new NetworkValue(row.Metric, row.Domain, row.Estimates[region]) { Region = region };
            }
        }

        foreach (var row in result.Systems)
        {
            yield return new NetworkValue(row.Metric, row.Domain, row.Estimate) { Systems = (row.A, row.B) };
        }

        bool IsInside(decimal cost) => study.Domains.Any(domain => domain.Costs.Low <= cost && cost <= domain.Costs.High);
        foreach (var point in result.Curves.Where(point => IsInside(point.Cost)))
        {
            yield return new NetworkValue(point.Metric, null, point.Value) { Cost = point.Cost };
        }
    }
}
