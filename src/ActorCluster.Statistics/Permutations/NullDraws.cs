namespace ActorCluster.Statistics;

/// <summary>What a run of permutations gave one family. Runs join into one, in any cut, with the same result.</summary>
/// <param name="Maxima">Each permutation's greatest |t| or √F.</param>
/// <param name="Extents">For edges, the size of each permutation's largest component.</param>
/// <param name="Scores">For edges, each permutation's greatest TFNBS score.</param>
/// <param name="Reached">If each outcome is counted, the permutations in which it was as high as observed.</param>
public sealed record NullDraws(
    ImmutableArray<double> Maxima, ImmutableArray<int> Extents, ImmutableArray<double> Scores, ImmutableArray<int> Reached)
{
    /// <summary>The same for the second null, which flips signs. Null if the design allows only one.</summary>
    public NullDraws? Flipped { get; init; }

    /// <summary>Runs of one family, one after the other.</summary>
    public static NullDraws Join(IReadOnlyList<NullDraws> runs)
    {
        var reached = new int[runs.Count == 0 ? 0 : runs[0].Reached.Length];
        foreach (var (place, count) in runs.SelectMany(run => run.Reached.Index()))
        {
            reached[place] += count;
        }

        return new NullDraws(
            [.. runs.SelectMany(run => run.Maxima)], [.. runs.SelectMany(run => run.Extents)],
            [.. runs.SelectMany(run => run.Scores)], [.. reached])
        {
            Flipped = runs.Select(run => run.Flipped).OfType<NullDraws>().ToList() is [_, ..] flipped ? Join(flipped) : null,
        };
    }
}
