using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Counts of a network's values that speak for or against a kind of weights.</summary>
/// <param name="Values">The pairs of regions that have any value but zero. The other counts are among these.</param>
/// <param name="Large">Those past ±<see cref="LargeZ"/>.</param>
/// <param name="IsBinary">Every value is 0 or 1.</param>
internal readonly record struct Tally(int Values, int Zeros, int Negative, int Large, bool IsBinary)
{
    /// <summary>The Fisher z of a correlation of 0.9993.</summary>
    public const double LargeZ = 4;

    /// <param name="regions">How many regions have any value but zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Tally Of(ConnectivityMatrix matrix, int regions)
    {
        var values = matrix.Values;
        int whole = values.Length - (values.Length % Vector<double>.Count);
        Span<double> rest = stackalloc double[Vector<double>.Count];
        rest.Clear();
        values[whole..].CopyTo(rest);

        // A comparison gives −1 in each lane where it holds.
        Vector<long> positive = default, negative = default, large = default, ones = default;
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(values);
        for (int i = 0; i <= lanes.Length; i++)
        {
            var lane = i < lanes.Length ? lanes[i] : new Vector<double>(rest);
            positive -= Vector.GreaterThan(lane, Vector<double>.Zero);
            negative -= Vector.LessThan(lane, Vector<double>.Zero);
            large -= Vector.GreaterThan(Vector.Abs(lane), new Vector<double>(LargeZ));
            ones -= Vector.Equals(lane, Vector<double>.One);
        }

        int pairs = regions * (regions - 1) / 2, filled = (int)Vector.Sum(positive + negative);
        bool binary = filled > 1 && Vector.Sum(ones) == filled;
        return new Tally(pairs, pairs - filled, (int)Vector.Sum(negative), (int)Vector.Sum(large), binary);
    }
}
