using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>The draws of one stratum. A draw has one or more components: a metric's value, then each region's.</summary>
/// <param name="Stratum">Its number, from 0.</param>
/// <param name="Drawn">All of its draws.</param>
/// <param name="Count">The draws at which the metric was defined.</param>
/// <param name="Means">The mean of each component over those. Empty if there were none.</param>
/// <param name="Squares">The sum of squared deviations from each mean.</param>
internal sealed record StratumSums(
    int Stratum, int Drawn, int Count, ImmutableArray<double> Means, ImmutableArray<double> Squares)
{
    /// <summary>One draw, which is undefined if its first component is NaN.</summary>
    public static StratumSums Of(int stratum, ImmutableArray<double> components) => double.IsNaN(components[0])
        ? new StratumSums(stratum, 1, 0, [], [])
        : new StratumSums(stratum, 1, 1, components, ImmutableCollectionsMarshal.AsImmutableArray(new double[components.Length]));

    /// <summary>These draws and later ones, by the pairwise update of Chan, Golub and LeVeque, which does not cancel.</summary>
    public StratumSums Then(StratumSums later)
    {
        int drawn = Drawn + later.Drawn;
        if (Count == 0 || later.Count == 0)
        {
            return (Count == 0 ? later : this) with { Drawn = drawn };
        }

        int count = Count + later.Count;
        double share = (double)later.Count / count;
        var (means, squares) = (new double[Means.Length], new double[Means.Length]);
        for (int i = 0; i < means.Length; i++)
        {
            double step = later.Means[i] - Means[i];
            means[i] = Means[i] + (step * share);
            squares[i] = Squares[i] + later.Squares[i] + (step * step * Count * share);
        }

        return new StratumSums(
            Stratum,
            drawn,
            count,
            ImmutableCollectionsMarshal.AsImmutableArray(means),
            ImmutableCollectionsMarshal.AsImmutableArray(squares));
    }
}
