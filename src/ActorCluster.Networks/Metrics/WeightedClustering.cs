using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>
/// The coefficient of Onnela et al. (2005): the geometric mean of a triangle's three weights, relative to the network's largest,
/// averaged over a region's pairs of neighbours. Vectors run across regions, so their width changes no bit.
/// </summary>
internal sealed class WeightedClustering() : WeightedMetric("weighted-clustering", "Weighted clustering")
{
    public static WeightedClustering Instance { get; } = new();

    public override (double Total, double Count)[] Sums(
        ConnectivityMatrix matrix, Weighting weighting, int first, int end, CancellationToken cancellation)
    {
        var roots = DenseWeights.Of(matrix, weighting, CubeRoot);
        var sums = new (double Total, double Count)[end - first];
        for (int region = first; region < end; region++)
        {
            cancellation.ThrowIfCancellationRequested();
            sums[region - first] = (Coefficient(roots, region), 1);
        }

        return sums;
    }

    private static double CubeRoot(double weight) => weight > 0 ? PortableMath.Exp(PortableMath.Log(weight) / 3) : 0;

    [MethodImpl(Jit.Hot)]
    private static double Coefficient(DenseWeights roots, int region)
    {
        var own = roots.Row(region);
        var twoSteps = new double[own.Length];
        var twoStepLanes = MemoryMarshal.Cast<double, Vector<double>>(twoSteps.AsSpan());
        double degree = 0;
        for (int neighbour = 0; neighbour < own.Length; neighbour++)
        {
            if (own[neighbour] > 0)
            {
                degree++;
                var onward = MemoryMarshal.Cast<double, Vector<double>>(roots.Row(neighbour));
                for (int lane = 0; lane < onward.Length; lane++)
                {
                    twoStepLanes[lane] += onward[lane] * own[neighbour];
                }
            }
        }

        double cycles = 0;
        for (int neighbour = 0; neighbour < own.Length; neighbour++)
        {
            cycles += twoSteps[neighbour] * own[neighbour];
        }

        return cycles > 0 ? cycles / roots.LargestWeight / (degree * (degree - 1)) : 0;
    }
}
