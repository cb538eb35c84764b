using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>The mean distance between the two ends of an edge. Undefined without coordinates.</summary>
internal sealed class WiringLength() : Metric("wiring-length", "Wiring length")
{
    public static WiringLength Instance { get; } = new();

    internal override bool NeedsCoordinates => true;

    internal override Sweep Sweep { get; } = new SingleMetricSweep(Fill);

    internal override double LevelCost(int regions, int nulls) => 2.0 * regions * regions;

    internal override double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        double.NaN;

    internal override double Measure(
        BinaryGraph graph, RankedNetwork network, Span<double> nodal, ulong seed, CancellationToken cancellation)
    {
        double total = 0;
        foreach (var edge in network.Order[..graph.Edges])
        {
            total += LengthOf(edge, network);
        }

        return total / graph.Edges;
    }

    [MethodImpl(Jit.Hot)]
    private static void Fill(SweepRequest request, double[] values)
    {
        var order = request.Network.Order;
        double total = 0;
        values[0] = double.NaN;
        for (int level = 1; level <= request.LastLevel; level++)
        {
            total += LengthOf(order[level - 1], request.Network);
            values[level] = total / level;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static double LengthOf(Edge edge, RankedNetwork network) =>
        network.Coordinates?.Distance(edge.A, edge.B) ?? double.NaN;
}
