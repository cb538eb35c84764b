using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// 1/d in fixed point, so that a sum which is updated millions of times depends on the graph alone. The unit is as fine as
/// a sum over all pairs allows, and every distance up to 16 divides it.
/// </summary>
internal readonly unsafe struct Reciprocals
{
    [MethodImpl(Jit.Hot)]
    public Reciprocals(int regions, Workspace memory)
    {
        Unit = 720720L << (42 - BitOperations.Log2((uint)ConnectivityMatrix.PairsOf(regions)));
        NoPath = regions + 3;
        Capped = memory.Zeroed<long>(NoPath + 1);
        for (int distance = 1; distance < NoPath; distance++)
        {
            Capped[distance] = Math.Min(Unit / 2, (Unit + (distance / 2)) / distance);
        }
    }

    public long Unit { get; }

    /// <summary>A distance longer than any path.</summary>
    public int NoPath { get; }

    /// <summary>
    /// By distance, 1/d but at most ½: the sweeps count edges apart. It is 0 at <see cref="NoPath"/> and at distance 0.
    /// </summary>
    public long* Capped { get; }
}
