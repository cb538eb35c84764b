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

    /// <summary>A term that the site's own model lacks is constant there, and takes the least of the others'.</summary>
    internal double DfOf(string term) => Terms.IndexOf(term) is >= 0 and int index ? Df[index] : Df.Min();

    /// <summary>Whether it is the fit of this model at a site, where a variable that has one value changes nothing.</summary>
    internal bool IsOf(Formula formula, DesignSums site)
    {
        var constants = site.ConstantVariables().ToList();
        HashSet<string> Varying(IEnumerable<string> terms) =>
            [.. terms.Select(term => string.Join(':', term.Split(':').Except(constants))), ""];
        return Varying(Terms).SetEquals(Varying(formula.Terms));
    }
}
