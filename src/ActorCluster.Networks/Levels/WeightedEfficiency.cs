using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>
/// The mean over pairs of 1/d, where d is the shortest path with edge lengths 1/w. The graphs are dense, so Dijkstra's search
/// keeps no heap: one vector pass relaxes a whole row and finds the nearest open region. It stops as soon as no further edge
/// could shorten a path, which for correlations is early.
/// </summary>
internal static class WeightedEfficiency
{
    private const long RelaxationsPerPart = 1_500_000_000;

    /// <summary>The number of parts, each a block of source regions that takes a second or two at most.</summary>
    public static int PartCount(int regions) => ((regions - 1) / SourcesPerPart(regions)) + 1;

    /// <summary>One part's share. The sum of all parts, in order, is the weighted efficiency.</summary>
    public static double Part(ConnectivityMatrix matrix, Weighting weighting, int part, CancellationToken cancellation)
    {
        int regions = matrix.Regions;
        ArgumentOutOfRangeException.ThrowIfNegative(part);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(part, PartCount(regions));
        var lengths = EdgeLengths.Of(matrix, weighting);
        var distances = new double[lengths.Stride];
        var open = new double[lengths.Stride];
        int first = part * SourcesPerPart(regions);
        double sum = 0;
        for (int source = first; source < Math.Min(regions, first + SourcesPerPart(regions)); source++)
        {
            cancellation.ThrowIfCancellationRequested();
            distances.AsSpan(0, regions).Fill(double.PositiveInfinity);
            distances[source] = 0;
            Search(lengths, source, distances, open);
            double toLater = 0;
            for (int target = source + 1; target < regions; target++)
            {
                toLater += 1 / distances[target];
            }

            sum += toLater;
        }

        return sum / matrix.Values.Length;
    }

    private static int SourcesPerPart(int regions) => (int)Math.Clamp(RelaxationsPerPart / ((long)regions * regions), 1, regions);

    // `open` holds the distance of each region that is reached but not settled, and infinity for the others.
    private static void Search(EdgeLengths lengths, int source, double[] distances, double[] open)
    {
        Array.Fill(open, double.PositiveInfinity);
        var distanceLanes = MemoryMarshal.Cast<double, Vector<double>>(distances.AsSpan());
        var openLanes = MemoryMarshal.Cast<double, Vector<double>>(open.AsSpan());
        for (int settled = source; ; open[settled] = double.PositiveInfinity)
        {
            var row = MemoryMarshal.Cast<double, Vector<double>>(lengths.Row(settled));
            var here = new Vector<double>(distances[settled]);
            var (nearestLanes, farthestLanes) = (new Vector<double>(double.PositiveInfinity), Vector<double>.Zero);
            for (int i = 0; i < row.Length; i++)
            {
                var through = here + row[i];
                var shorter = Vector.LessThan(through, distanceLanes[i]);
                farthestLanes = Vector.MaxNative(farthestLanes, distanceLanes[i] = Vector.MinNative(through, distanceLanes[i]));
                nearestLanes =
                    Vector.MinNative(nearestLanes, openLanes[i] = Vector.ConditionalSelect(shorter, through, openLanes[i]));
            }

            var (nearest, farthest) = (double.PositiveInfinity, 0.0);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                (nearest, farthest) =
                    (double.MinNative(nearest, nearestLanes[lane]), double.MaxNative(farthest, farthestLanes[lane]));
            }

            if (nearest + lengths.Shortest >= farthest)
            {
                return;
            }

            settled = MemoryMarshal.Cast<double, long>(open.AsSpan()).IndexOf(BitConverter.DoubleToInt64Bits(nearest));
        }
    }

    /// <summary>The square matrix of 1/w, its rows padded to whole vectors.</summary>
    private sealed class EdgeLengths
    {
        // Parts that run at the same time share one copy, which is 200 MB at 5,000 regions and goes when they are done.
        private static readonly ConditionalWeakTable<ConnectivityMatrix, WeakReference<EdgeLengths?>> InUse = [];

        private readonly Weighting weighting;
        private readonly double[] lengths;

        private EdgeLengths(ConnectivityMatrix matrix, Weighting weighting)
        {
            this.weighting = weighting;
            Stride = (matrix.Regions + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
            lengths = GC.AllocateUninitializedArray<double>(matrix.Regions * Stride);
            Array.Fill(lengths, double.PositiveInfinity);
            for (int a = 0, pair = 0; a < matrix.Regions; a++)
            {
                for (int b = a + 1; b < matrix.Regions; b++)
                {
                    double weight = weighting.Standardize(matrix.Values[pair++]);
                    double length = weight > 0 ? 1 / weight : double.PositiveInfinity;
                    lengths[(a * Stride) + b] = lengths[(b * Stride) + a] = length;
                    Shortest = Math.Min(Shortest, length);
                }
            }
        }

        public int Stride { get; }

        public double Shortest { get; } = double.PositiveInfinity;

        public static EdgeLengths Of(ConnectivityMatrix matrix, Weighting weighting)
        {
            var slot = InUse.GetValue(matrix, _ => new WeakReference<EdgeLengths?>(null));
            lock (slot)
            {
                if (!slot.TryGetTarget(out var shared) || shared.weighting != weighting)
                {
                    slot.SetTarget(shared = new EdgeLengths(matrix, weighting));
                }

                return shared;
            }
        }

        public ReadOnlySpan<double> Row(int region) => lengths.AsSpan(region * Stride, Stride);
    }
}
