using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Newman's Q of the given systems. Undefined for a graph with no edge.</summary>
internal sealed class SystemModularity() : SystemMetric("system-modularity", "System modularity")
{
    public static SystemModularity Instance { get; } = new();

    [MethodImpl(Jit.Hot)]
    public override void Climb(SweepRequest request, Partition systems, double[] values)
    {
        var systemOf = systems.SystemOf.AsSpan();
        var order = request.Network.Order;
        var ends = new long[systems.Count];
        long within = 0;
        long squares = 0;
        values[0] = double.NaN;
        for (int level = 1; level <= request.LastLevel; level++)
        {
            var (a, b) = order[level - 1];
            within += systemOf[a] == systemOf[b] ? 1 : 0;
            squares += (2 * ends[systemOf[a]]++) + 1;
            squares += (2 * ends[systemOf[b]]++) + 1;
            values[level] = Of(level, within, squares);
        }
    }

    protected override double Measure(int[][] links, Partition systems, Span<double> nodal)
    {
        long[] ends = [.. Enumerable.Range(0, systems.Count).Select(system => links.Sum(into => (long)into[system]))];
        return Of(ends.Sum() / 2, Within(links, systems), ends.Sum(count => count * count));
    }

    // `squares` sums the square of each system's number of edge ends.
    [MethodImpl(Jit.Inline)]
    private static double Of(long edges, long within, long squares) =>
        (double)((4 * edges * within) - squares) / (4 * edges * edges);
}
