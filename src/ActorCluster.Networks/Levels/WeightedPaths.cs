using System.Numerics;
using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>
/// Shortest paths with edge lengths 1/w. The graphs are dense, so Dijkstra's search keeps no heap: one vector pass relaxes a
/// whole row and finds the nearest open region. It stops as soon as no further edge could shorten a path, which for
/// correlations is early.
/// </summary>
internal sealed class WeightedPaths
{
    private readonly DenseWeights lengths;
    private readonly int regions;
    private readonly double[] distances;

    // The distance of each region that is reached but not settled, and infinity for the others.
    private readonly double[] open;

    public WeightedPaths(ConnectivityMatrix matrix, Weighting weighting)
    {
        lengths = DenseWeights.Of(matrix, weighting, LengthOf);
        regions = matrix.Regions;
        distances = new double[lengths.Stride];
        open = new double[lengths.Stride];
    }

    /// <summary>The distance to each region, infinite where there is no path. The next call overwrites it.</summary>
    public ReadOnlySpan<double> From(int source)
    {
        distances.AsSpan(0, regions).Fill(double.PositiveInfinity);
        distances[source] = 0;
        Array.Fill(open, double.PositiveInfinity);
        double shortestEdge = LengthOf(lengths.LargestWeight);
        var (nearest, farthest) = Relax(source);
        while (nearest + shortestEdge < farthest)
        {
            int settled = MemoryMarshal.Cast<double, long>(open.AsSpan()).IndexOf(BitConverter.DoubleToInt64Bits(nearest));
            open[settled] = double.PositiveInfinity;
            (nearest, farthest) = Relax(settled);
        }

        return distances.AsSpan(0, regions);
    }

    private static double LengthOf(double weight) => weight > 0 ? 1 / weight : double.PositiveInfinity;

    /// <summary>Tries every edge of a region. Returns the least distance of an open region, and the greatest of any.</summary>
    private (double Nearest, double Farthest) Relax(int settled)
    {
        var distanceLanes = MemoryMarshal.Cast<double, Vector<double>>(distances.AsSpan());
        var openLanes = MemoryMarshal.Cast<double, Vector<double>>(open.AsSpan());
        var row = MemoryMarshal.Cast<double, Vector<double>>(lengths.Row(settled));
        var here = new Vector<double>(distances[settled]);
        var nearestLanes = new Vector<double>(double.PositiveInfinity);
        var farthestLanes = Vector<double>.Zero;
        for (int i = 0; i < row.Length; i++)
        {
            var through = here + row[i];
            var stillOpen = Vector.ConditionalSelect(Vector.LessThan(through, distanceLanes[i]), through, openLanes[i]);
            var shortest = Vector.MinNative(through, distanceLanes[i]);
            openLanes[i] = stillOpen;
            distanceLanes[i] = shortest;
            nearestLanes = Vector.MinNative(nearestLanes, stillOpen);
            farthestLanes = Vector.MaxNative(farthestLanes, shortest);
        }

        double nearest = double.PositiveInfinity, farthest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            nearest = double.MinNative(nearest, nearestLanes[lane]);
            farthest = double.MaxNative(farthest, farthestLanes[lane]);
        }

        return (nearest, farthest);
    }
}
