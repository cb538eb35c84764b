namespace ActorCluster.Statistics;

/// <summary>Outcomes that share one family-wise error, and what is kept of each permutation beside its greatest t.</summary>
/// <param name="Size">The number of places for outcomes. Some may be empty.</param>
public sealed record OutcomeFamily(int Size)
{
    private const int MostTValues = 1 << 22;
    private const int MostInBatch = 250;

    /// <summary>Whether each outcome also gets a permutation p value of its own.</summary>
    public bool CountsEach { get; init; }

    /// <summary>If not 0, the places are the pairs of this many regions, row by row, and their components are kept.</summary>
    public int Regions { get; init; }

    /// <summary>The t that the edges of a component must pass.</summary>
    public double Threshold { get; init; }

    /// <summary>The most permutations whose t values are held at once, under each null.</summary>
    internal int LargestBatch => Math.Clamp(MostTValues / Math.Max(1, Size), 1, MostInBatch);

    /// <summary>The family of all pairs of some regions.</summary>
    public static OutcomeFamily OfEdges(int regions, double threshold) =>
        new(regions * (regions - 1) / 2) { Regions = regions, Threshold = threshold };
}
