using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>A prior's mass on each level of a domain, normalised over that domain. Immutable, so threads may share it.</summary>
public sealed class LevelMasses
{
    private const long CachedLevels = 1 << 22;
    private const int CachedPriors = 64;

    // Beta masses are slow to compute, and the same for every network of a study.
    private static readonly ConcurrentDictionary<(Prior Prior, LevelRange Levels, int Pairs), Lazy<LevelMasses>> Betas = new();

    private readonly Func<int, double> massOf;
    private readonly Func<int, double>? massUpTo;
    private readonly double total;
    private readonly double evenMass;

    private LevelMasses(LevelRange levels, Func<int, double> massOf, Func<int, double>? massUpTo)
    {
        Levels = levels;
        this.massOf = massOf;
        this.massUpTo = massUpTo;
        total = levels.Count == 0 || massUpTo is null ? levels.Count : massUpTo(levels.Last);
        evenMass = 1 / total;
    }

    /// <summary>The domain.</summary>
    public LevelRange Levels { get; }

    /// <summary>Whether no level has any mass, as under weight-gaps when the domain's weights are all tied.</summary>
    public bool IsEmpty => !(total > 0);

    /// <summary>The mass of a level. It is 0 outside the domain.</summary>
    public double this[int level]
    {
        // Sweeps ask at every level, so the uniform prior is spared a call and a division.
        [MethodImpl(Jit.Inline)]
        get => level < Levels.First || level > Levels.Last || IsEmpty ? 0 : massUpTo is null ? evenMass : massOf(level) / total;
    }

    /// <summary>The masses of a prior on a domain. Only weight-gaps depends on more of the network than its size.</summary>
    public static LevelMasses Of(Prior prior, LevelRange levels, RankedNetwork network) => prior.Kind switch
    {
        PriorKind.Beta => Beta(prior, levels, network.Pairs),
        PriorKind.WeightGaps => WeightGaps(levels, network.WeightAt),
        _ => Uniform(levels),
    };

    /// <summary>
    /// The inverse distribution function: the level that a uniform variate in [0, 1) picks. It always has mass.
    /// </summary>
    /// <exception cref="InvalidOperationException">The masses are <see cref="IsEmpty"/>.</exception>
    internal int LevelAt(double u)
    {
        if (IsEmpty)
        {
            throw new InvalidOperationException("No level can be drawn from a prior that has no mass on the domain.");
        }

        double target = Math.Min(u * total, Math.BitDecrement(total));
        if (massUpTo is null)
        {
            return Levels.First + (int)target;
        }

        var (low, high) = (Levels.First, Levels.Last);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = massUpTo(middle) > target ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    internal static LevelMasses Uniform(LevelRange levels) => new(levels, _ => 1, null);

    internal static LevelMasses WeightGaps(LevelRange levels, Func<int, double> weightAt) => new(
        levels,
        level => Math.Max(0, weightAt(level) - weightAt(level + 1)),
        level => weightAt(levels.First) - weightAt(level + 1));

    internal static LevelMasses Beta(Prior prior, LevelRange levels, int pairs)
    {
        var key = (prior, levels, pairs);
        if (!Betas.ContainsKey(key)
            && (Betas.Count >= CachedPriors || Betas.Keys.Sum(kept => (long)kept.Levels.Count) > CachedLevels))
        {
            Betas.Clear();
        }

        LevelMasses Compute() => Tabulated(levels, new BetaCells(prior.A, prior.B, pairs).Masses(levels));
        return Betas.GetOrAdd(key, _ => new Lazy<LevelMasses>(Compute)).Value;
    }

    private static LevelMasses Tabulated(LevelRange levels, double[] masses)
    {
        var sums = new double[masses.Length];
        double sum = 0;
        for (int i = 0; i < masses.Length; i++)
        {
            sums[i] = sum += masses[i];
        }

        return new LevelMasses(levels, level => masses[level - levels.First], level => sums[level - levels.First]);
    }
}
