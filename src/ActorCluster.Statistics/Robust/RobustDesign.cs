namespace ActorCluster.Statistics;

/// <summary>
/// The robust tests of a design on rows: the numbers of R's clubSandwich. A hypothesis takes the first choice of clusters under
/// which it can be estimated. A term that is constant within sites cannot be once sites are fixed, so its clusters are the sites.
/// </summary>
internal sealed class RobustDesign(Design design, IEnumerable<Clustering> candidates)
{
    private readonly (bool Refits, Lazy<ClusteredModel> Model)[] choices =
    [
        .. from each in candidates
           let factors = each.Outer.Append(design.Working.Absorbed).OfType<Grouping>().OrderByDescending(factor => factor.Levels)
           select (
               !each.Outer.IsEmpty && !each.Inner.IsEmpty,
               new Lazy<ClusteredModel>(() => new(each.Clusters, each.Inner, [.. factors], design.Working.Basis.Axes))),
    ];

    /// <param name="outcome">A value for each of the design's rows.</param>
    /// <param name="solution">The model's own fit to it.</param>
    /// <param name="rounded">Whether to take that fit's variance ratios, rounded, and not find them anew with fixed factors.</param>
    public IRobustFit Fit(double[] outcome, RemlSolution solution, bool rounded) => new RowFit(Array.ConvertAll(
        choices, choice => new Lazy<(Sandwich, (double[], double[]))>(() =>
        {
            var model = choice.Model.Value;
            var sandwich = rounded ? model.Rounded(solution) : model.Exact(choice.Refits ? model.Refit(outcome) : solution);
            return (sandwich, sandwich.Fit(outcome));
        })));

    private sealed class RowFit(Lazy<(Sandwich Sandwich, (double[], double[]) Fit)>[] fits) : IRobustFit
    {
        public RobustEstimates? Estimate(string term, double[][] hypothesis) => fits
            .Select(each => each.Value.Sandwich.Adjust(hypothesis)?.Estimate(each.Value.Fit))
            .FirstOrDefault(estimates => estimates is not null);
    }
}
