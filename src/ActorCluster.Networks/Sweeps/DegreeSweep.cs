using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Degree and assortativity. A new edge changes the sum of degree products by the degrees of its ends' neighbours. With the
/// degrees kept as one set of regions for each binary digit, that total is a few population counts.
/// A part is a stretch of levels, and is 0 at the others.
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
    private static unsafe void FillAssortativity(SweepRequest request, double[] values, int first, int last)
    {
        using var memory = new Workspace();
        var graph = BinaryGraph.AtLevel(request.Network, first);
        int digits = BitOperations.Log2((uint)graph.Regions) + 1;
        var degree = new int[graph.Regions];

        // Each word of regions has its digits side by side, lowest first.
        ulong* planes = memory.Zeroed<ulong>(graph.Words * digits);
        for (int region = 0; region < graph.Regions; region++)
        {
            FlipDigits(planes, digits, region, degree[region] = graph.Degree(region));
        }

        var sums = DegreeSums.Of(graph);
        var order = request.Network.Order;
        values[first] = sums.Correlation();
        for (int level = first + 1; level <= last; level++)
        {
            request.CheckCancellation(level);
            var (a, b) = order[level - 1];
            sums = sums.WithEdge(degree[a], degree[b], TotalDegree(planes, digits, graph.Row(a), graph.Row(b)));
            values[level] = sums.Correlation();
            graph.Add(a, b);
            FlipDigits(planes, digits, a, degree[a] ^ ++degree[a]);
            FlipDigits(planes, digits, b, degree[b] ^ ++degree[b]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe void FlipDigits(ulong* planes, int digits, int region, int flips)
    {
        for (ulong* plane = planes + ((region >> 6) * digits); flips != 0; flips >>= 1)
        {
            *plane++ ^= (ulong)(flips & 1) << region;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static unsafe long TotalDegree(ulong* planes, int digits, ReadOnlySpan<ulong> some, ReadOnlySpan<ulong> others)
    {
        long total = 0;
        for (int word = 0; word < some.Length; word++, planes += digits)
        {
            ulong a = some[word], b = others[word];
            long sum = 0;
            for (nint digit = digits - 1; digit >= 0; digit--)
            {
                sum = (2 * sum) + (long)(ulong.PopCount(a & planes[digit]) + ulong.PopCount(b & planes[digit]));
            }

            total += sum;
        }

        return total;
    }
}
