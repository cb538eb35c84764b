using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Degree and assortativity. A new edge changes the sum of degree products by the degrees of its ends' neighbours, which
/// <see cref="NeighbourDegrees"/> keeps. A part is a stretch of levels, and is 0 at the others.
/// </summary>
internal sealed class DegreeSweep : Sweep
{
    private const double PartNanoseconds = 1.5e9;

    public static DegreeSweep Instance { get; } = new();

    public override int PartCount(int regions) => (int)Math.Ceiling(Cost(regions) / PartNanoseconds);

    public override double Cost(int regions) => (12 + (0.1 * regions)) * regions * regions;

    private protected override void Fill(SweepRequest request)
    {
        if (request.ValuesOf(Degree.Instance) is { } degrees)
        {
            Array.Clear(degrees, 0, request.LastLevel + 1);
            if (request.Part == 0)
            {
                FillDegree(request, degrees);
            }
        }

        if (request.ValuesOf(Assortativity.Instance) is { } correlations)
        {
            Array.Clear(correlations, 0, request.LastLevel + 1);
            long levels = request.Network.Pairs + 1L, parts = PartCount(request.Network.Regions);
            int first = (int)(levels * request.Part / parts), last = (int)(levels * (request.Part + 1) / parts) - 1;
            if (first <= request.LastLevel)
            {
                FillAssortativity(request, correlations, first, Math.Min(last, request.LastLevel));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void FillDegree(SweepRequest request, double[] values)
    {
        int regions = request.Network.Regions;
        for (int level = 1; level <= request.LastLevel; level++)
        {
            values[level] = 2.0 * level / regions;
        }

        if (request.NodalOf(Degree.Instance) is { } nodal)
        {
            var degree = new int[regions];
            var order = request.Network.Order;
            for (int level = 1; level <= request.LastLevel; level++)
            {
                request.CheckCancellation(level);
                var (a, b) = order[level - 1];
                nodal.Set(a, ++degree[a]);
                nodal.Set(b, ++degree[b]);
                nodal.Pass(level);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void FillAssortativity(SweepRequest request, double[] values, int first, int last)
    {
        using var memory = new Workspace();
        var graph = BinaryGraph.AtLevel(request.Network, first);
        int[] degree = [.. Enumerable.Range(0, graph.Regions).Select(graph.Degree)];
        var totals = new NeighbourDegrees(graph, degree, memory);
        var sums = DegreeSums.Of(graph);
        var order = request.Network.Order;
        values[first] = sums.Correlation();
        for (int level = first + 1; level <= last; level++)
        {
            request.CheckCancellation(level);
            var (a, b) = order[level - 1];
            sums = sums.WithEdge(degree[a], degree[b], totals[a] + totals[b]);
            values[level] = sums.Correlation();
            totals.AddEdge(a, ++degree[a], b, ++degree[b]);
        }
    }
}
