using MathNet.Numerics.Statistics;

namespace ActorCluster.Statistics;

/// <summary>How unequal the variances of some groups are.</summary>
/// <param name="Widest">The group with the largest variance.</param>
/// <param name="Narrowest">The group with the smallest.</param>
/// <param name="Ratio">The one variance over the other.</param>
/// <param name="P">Bartlett's test that all are equal.</param>
internal sealed record VarianceSpread(string Widest, string Narrowest, double Ratio, double P)
{
    private const int FewestValues = 5;

    /// <summary>Compares the groups that have five values or more. Null if there are not two such groups.</summary>
    public static VarianceSpread? Of(IEnumerable<IGrouping<string, double>> groups) =>
        OfVariances(groups.Select(group => (group.Key, group.Count() - 1.0, group.Variance())));

    /// <summary>The same, from each group's variance and its degrees of freedom.</summary>
    public static VarianceSpread? OfVariances(IEnumerable<(string Name, double Df, double Variance)> groups)
    {
        var sized = groups.Where(group => group.Df >= FewestValues - 1).OrderBy(group => group.Variance).ToList();
        if (sized.Count < 2 || sized[^1].Variance == 0)
        {
            return null;
        }

        double df = sized.Sum(group => group.Df), pooled = sized.Sum(group => group.Df * group.Variance) / df;
        double correction = 1 + ((sized.Sum(group => 1 / group.Df) - (1 / df)) / (3 * (sized.Count - 1)));
        double statistic = sized.Sum(group => group.Df * Math.Log(pooled / group.Variance)) / correction;
        double p = double.IsFinite(statistic) ? Tails.ChiSquared(statistic, sized.Count - 1) : 0;
        return new VarianceSpread(sized[^1].Name, sized[0].Name, sized[^1].Variance / sized[0].Variance, p);
    }
}
