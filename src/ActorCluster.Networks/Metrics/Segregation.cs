using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>1 − B/W, from the densities between and within systems. Undefined while no edge lies within a system.</summary>
internal sealed class Segregation() : SystemMetric("segregation", "Segregation")
{
    public static Segregation Instance { get; } = new();

    [MethodImpl(Jit.Hot)]
    public override void Climb(SweepRequest request, Partition systems, double[] values)
    {
        var systemOf = systems.SystemOf.AsSpan();
        var order = request.Network.Order;
        var pairs = PairsOf(systems);
        long within = 0;
        values[0] = double.NaN;
        for (int level = 1; level <= request.LastLevel; level++)
        {
            var (a, b) = order[level - 1];
            within += systemOf[a] == systemOf[b] ? 1 : 0;
            values[level] = Of(level, within, pairs);
        }
    }

    protected override double Measure(int[][] links, Partition systems, Span<double> nodal) =>
        Of(links.Sum(into => (long)into.Sum()) / 2, Within(links, systems), PairsOf(systems));

    private static (long Within, long Between) PairsOf(Partition systems)
    {
        long within = systems.Sizes.Sum(ConnectivityMatrix.PairsOf);
        return (within, ConnectivityMatrix.PairsOf(systems.SystemOf.Length) - within);
    }

    [MethodImpl(Jit.Inline)]
    private static double Of(long edges, long within, (long Within, long Between) pairs) =>
        within == 0 ? double.NaN : 1 - ((double)((edges - within) * pairs.Within) / (within * pairs.Between));
}
