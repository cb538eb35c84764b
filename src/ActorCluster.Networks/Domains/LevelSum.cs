using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A metric's values over a domain, weighted by a prior.</summary>
/// <param name="Total">The sum of mass times value, over the levels where the metric is defined.</param>
/// <param name="Mass">The mass of those levels.</param>
/// <param name="Undefined">The number of the other levels.</param>
internal readonly record struct LevelSum(double Total, double Mass, int Undefined)
{
    // Summing in blocks keeps the rounding error of millions of levels near that of a thousand.
    private const int Block = 1024;

    /// <summary>Sums values that are indexed by level, in which NaN is undefined.</summary>
    [MethodImpl(Jit.Hot)]
    public static LevelSum Of(ReadOnlySpan<double> values, LevelMasses masses)
    {
        var (total, mass, undefined) = (0.0, 0.0, 0);
        for (int first = masses.Levels.First; first <= masses.Levels.Last; first += Block)
        {
            var (blockTotal, blockMass) = (0.0, 0.0);
            for (int level = first, end = Math.Min(first + Block - 1, masses.Levels.Last); level <= end; level++)
            {
                if (double.IsNaN(values[level]))
                {
                    undefined++;
                    continue;
                }

                double weight = masses[level];
                blockTotal += weight * values[level];
                blockMass += weight;
            }

            (total, mass) = (total + blockTotal, mass + blockMass);
        }

        return new LevelSum(total, mass, undefined);
    }
}
