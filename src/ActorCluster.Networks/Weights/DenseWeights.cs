using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A function of each standardised weight, as a square matrix whose rows are padded to whole vectors.</summary>
internal sealed class DenseWeights
{
    private const long StepsPerPart = 1_500_000_000;

    // Parts that run at the same time share one copy, which is 200 MB at 5,000 regions and goes when they are done.
    private static readonly ConditionalWeakTable<ConnectivityMatrix, WeakReference<DenseWeights?>> InUse = [];

    private readonly Weighting weighting;
    private readonly Func<double, double> transform;
    private readonly double[] values;

    private DenseWeights(ConnectivityMatrix matrix, Weighting weighting, Func<double, double> transform)
    {
        this.weighting = weighting;
        this.transform = transform;
        Stride = (matrix.Regions + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        values = GC.AllocateUninitializedArray<double>(matrix.Regions * Stride);
        Array.Fill(values, transform(0));
        for (int a = 0, pair = 0; a < matrix.Regions; a++)
        {
            for (int b = a + 1; b < matrix.Regions; b++)
            {
                double weight = weighting.Standardize(matrix.Values[pair++]);
                values[(a * Stride) + b] = values[(b * Stride) + a] = transform(weight);
                LargestWeight = Math.Max(LargestWeight, weight);
            }
        }
    }

    public int Stride { get; }

    public double LargestWeight { get; }

    /// <summary>The blocks of regions that work of n² steps for each is cut into, so that one takes a second or two.</summary>
    public static int PartCount(int regions) => ((regions - 1) / RegionsPerPart(regions)) + 1;

    public static int RegionsPerPart(int regions) => (int)Math.Clamp(StepsPerPart / ((long)regions * regions), 1, regions);

    /// <summary>The diagonal and the padding count as weights of 0.</summary>
    public static DenseWeights Of(ConnectivityMatrix matrix, Weighting weighting, Func<double, double> transform)
    {
        var slot = InUse.GetValue(matrix, _ => new WeakReference<DenseWeights?>(null));
        lock (slot)
        {
            if (!slot.TryGetTarget(out var shared) || shared.weighting != weighting || shared.transform != transform)
            {
                shared = new DenseWeights(matrix, weighting, transform);
                slot.SetTarget(shared);
            }

            return shared;
        }
    }

    public ReadOnlySpan<double> Row(int region) => values.AsSpan(region * Stride, Stride);
}
