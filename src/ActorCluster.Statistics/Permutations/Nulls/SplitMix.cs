namespace ActorCluster.Statistics;

/// <summary>
/// SplitMix64, with a stream for each permutation, so that no result depends on threads or on the runtime's generator.
/// </summary>
internal sealed class SplitMix(long seed, int stream)
{
    private ulong state = Mix(Mix((ulong)seed) + (ulong)stream);

    /// <summary>A number from 0 up to, but not including, a bound.</summary>
    public int Next(int bound) => (int)Math.BigMul(Mix(state += 0x9E3779B97F4A7C15), (ulong)bound, out _);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
