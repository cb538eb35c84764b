namespace ActorCluster.Networks;

/// <summary>
/// The draws of a sampled integral. Each is a pure function of the seed, the domain and its number, so any machine can
/// make any draw, and all networks share their sampled levels.
/// </summary>
internal sealed class Sampler
{
    /// <summary>The draws between two running estimates.</summary>
    public const int BatchSize = 200;

    /// <summary>A target error never stops sampling earlier than this: the error of fewer draws is too uncertain.</summary>
    public const int FewestDrawsForTarget = 600;

    // The first strata hold nearly all the variance, and a variance from fewer draws than this misleads.
    private const int DrawsPerStratum = 8;
    private const ulong Golden = 0x9E3779B97F4A7C15;

    // Each divides a batch, so that every whole batch covers all strata evenly.
    private static readonly int[] StrataChoices = [100, 50, 40, 25, 20, 10, 8, 5, 4, 2];

    private readonly ulong stream;

    /// <summary>Plans up to <paramref name="samples"/> draws, in strata or by plain Monte Carlo.</summary>
    public Sampler(bool stratified, int samples, long seed, LevelRange levels)
    {
        Strata = stratified ? StrataChoices.FirstOrDefault(strata => strata * DrawsPerStratum <= samples, 1) : 1;
        stream = Mix(Mix(Mix((ulong)seed + Golden) + (ulong)levels.First) + (ulong)levels.Last);
    }

    /// <summary>The number of strata, which have equal prior mass. Plain Monte Carlo has one.</summary>
    public int Strata { get; }

    /// <summary>The stratum of a draw. Both count from 0.</summary>
    public int StratumOf(int draw) => draw % Strata;

    /// <summary>A draw's variate, uniform over its stratum of [0, 1). The prior turns it into a level.</summary>
    public double Variate(int draw)
    {
        double within = (Mix(stream + (Golden * ((ulong)draw + 1))) >> 11) * (1.0 / (1UL << 53));
        return Math.Min((StratumOf(draw) + within) / Strata, Math.BitDecrement(1.0));
    }

    // The output function of SplitMix64 (Steele, Lea and Flood 2014).
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
