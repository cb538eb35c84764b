namespace ActorCluster.Statistics;

/// <summary>
/// The robust tests of a design on rows: the numbers of R's clubSandwich. A hypothesis takes the first choice of clusters under
/// which it can be estimated. A term that is constant within sites cannot be once sites are fixed, so its clusters are the sites.
/// </summary>
internal sealed class RobustDesign(Design design, IEnumerable<Clustering> candidates)
{
    private const int MostFixedLevels = 1000;
    private const double MostCrossedWork = 4e9;

    private readonly (bool Refits, Lazy<ClusteredModel> Model)[] choices =
    [
        .. from each in candidates
           let factors = each.Outer.Append(design.Working.Absorbed).OfType<Grouping>().OrderByDescending(factor => factor.Levels)
           where IsAffordable(each.Clusters, [.. factors])
           select (
               !each.Outer.IsEmpty && !each.Inner.IsEmpty,
               new Lazy<ClusteredModel>(() => new(each.Clusters, each.Inner, [.. factors], design.Working.Basis.Axes))),
    ];

    /// <param name="outcome">A value for each of the design's rows.</param>
    /// <param name="solution">The model's own fit to it.</param>
    /// <param name="rounded">
    /// Whether to take that fit's variance ratios, rounded, and not find them anew with fixed factors.
    /// </param>
    public IRobustFit Fit(double[] outcome, RemlSolution solution, bool rounded) => new RowFit(Array.ConvertAll(
        choices, choice => new Lazy<(Sandwich, (double[], double[]))>(() =>
        {
            var model = choice.Model.Value;
            var sandwich = rounded ? model.Rounded(solution) : model.Exact(choice.Refits ? model.Refit(outcome) : solution);
            return (sandwich, sandwich.Fit(outcome));
        })));

    // A grouping of very many levels serves as the clusters instead. One that cuts across the clusters makes dense columns.
    private static bool IsAffordable(Grouping clusters, List<Grouping> factors)
    {
        double crossed = factors.Where(factor => !factor.IsNestedIn(clusters) && !clusters.IsNestedIn(factor))
            .Sum(factor => factor.Levels);
        return factors.TrueForAll(factor => factor.Levels <= MostFixedLevels)
            && crossed * crossed * clusters.Codes.Length <= MostCrossedWork;
    }

    private sealed class RowFit(Lazy<(Sandwich Sandwich, (double[], double[]) Fit)>[] fits) : IRobustFit
    {
        public RobustEstimates? Estimate(string term, double[][] hypothesis) => fits
            .Select(each => each.Value.Sandwich.Adjust(hypothesis)?.Estimate(each.Value.Fit))
            .FirstOrDefault(estimates => estimates is not null);
    }
}
