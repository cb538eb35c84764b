using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// How the mean of a metric over rewirings moves from level to level, by closed forms in the degrees. They are only in rough
/// proportion to it, but they have its jumps, as when a region gets its second edge.
/// </summary>
internal static class NullShape
{
    /// <summary>By level. Always positive.</summary>
    [MethodImpl(Jit.Hot)]
    public static double[] Of(RankedNetwork network, NullNormalized metric, int last)
    {
        Metric[] parts = [.. metric.Parts];
        var shape = new double[last + 1];
        shape[0] = 1;
        var degrees = new int[network.Regions];
        double linked = 0, branching = 0, triples = 0, inverseDegrees = 0;
        for (int level = 1; level <= last; level++)
        {
            var edge = network.Order[level - 1];
            foreach (int degree in (ReadOnlySpan<int>)[++degrees[edge.A], ++degrees[edge.B]])
            {
                linked += degree == 1 ? 1 : 0;
                branching += degree == 2 ? 1 : 0;
                triples += degree - 1;
                inverseDegrees += degree == 1 ? 1 : -1.0 / (degree * (degree - 1.0));
            }

            // Two neighbours are joined about as often as Newman's configuration model says. A region with few edges is
            // further from all others.
            double clustering = (1 + branching) * (1 + triples) * (1 + triples) / level / level / level;
            double pathLength = 1 + (inverseDegrees / linked);
            shape[level] = parts switch
            {
                [Clustering, PathLength] => clustering / pathLength,
                [Clustering] => clustering,
                [PathLength] => pathLength,
                [GlobalEfficiency] => linked * linked / pathLength,
                _ => 1,
            };
        }

        return shape;
    }
}
