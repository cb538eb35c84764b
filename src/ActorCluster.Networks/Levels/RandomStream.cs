using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// SplitMix64, started from a hash of its key: the same numbers for the same key, on any machine and any runtime.
/// </summary>
internal struct RandomStream
{
    private ulong state;

    public RandomStream(params ReadOnlySpan<long> key)
    {
        foreach (long part in key)
        {
            state = Next() ^ (ulong)part;
        }

        state = Next();
    }

    /// <summary>Maps 32 random bits to 0 … count − 1.</summary>
    public static int Scale(uint bits, int count) => (int)(((ulong)bits * (uint)count) >> 32);

    [MethodImpl(Jit.Inline)]
    public ulong Next()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Fills the span with 0, 1, 2, … in random order.</summary>
    public void Permutation(Span<int> order)
    {
        for (int i = 0; i < order.Length; i++)
        {
            int other = Scale((uint)Next(), i + 1);
            order[i] = order[other];
            order[other] = i;
        }
    }
}
