namespace ActorCluster.Statistics;

/// <summary>
/// The design's side of a site's own robust fit of one model. The fit is given on axes that the design alone decides: those of
/// its columns within the site, orthonormal where groups vary as much as rows do. An outcome's sums then hold its fitted value on
/// each axis, and the lower triangle of their robust covariance.
/// </summary>
/// <param name="Terms">The fixed terms of that model.</param>
/// <param name="Root">Each of <see cref="DesignSums.Products"/> on the axes. The cross-products imply these.</param>
/// <param name="Df">For each term, the degrees of freedom of its robust covariance at the site.</param>
public sealed record SandwichSums(
    ImmutableArray<string> Terms, ImmutableArray<ImmutableArray<double>> Root, ImmutableArray<double> Df)
{
    /// <summary>An outcome's sums grow with the square of this.</summary>
    internal const int MostAxes = 24;

    internal int Axes => Root[0].Length;

    /// <summary>How many numbers it adds to an outcome's sums.</summary>
    internal int Length => Axes + (Axes * (Axes + 1) / 2);

    internal bool IsOf(Formula formula) => Terms.ToHashSet().SetEquals(formula.Terms);
}
