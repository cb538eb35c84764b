namespace ActorCluster.Networks;

/// <summary>Consecutive levels. Level t is the binary graph of the t first-ranked edges.</summary>
/// <param name="First">The lowest level.</param>
/// <param name="Last">The highest level, included.</param>
public readonly record struct LevelRange(int First, int Last)
{
    /// <summary>The number of levels.</summary>
    public int Count => Math.Max(0, Last - First + 1);
}
