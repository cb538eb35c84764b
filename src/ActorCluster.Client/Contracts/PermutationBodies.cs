using ActorCluster.Analysis;
using ActorCluster.Statistics;

namespace ActorCluster.Client;

/// <summary>The first permutations of a stored plan.</summary>
/// <param name="Plan">The SHA-256 of the plan.</param>
public sealed record PermutationsBody(string Plan, long Seed, int Permutations)
{
    public static PermutationsBody Of(PermutationRequest request) => new(request.Plan, request.Seed, request.Permutations);

    public PermutationRequest ToRequest() => new(Plan, Seed, Permutations);
}

/// <summary>What the permutations that are done gave one family.</summary>
/// <param name="Heights">Each one's greatest |t| or √F.</param>
/// <param name="Extents">For edges, the size of each one's largest component.</param>
/// <param name="Scores">For edges, each one's greatest TFNBS score.</param>
/// <param name="Reached">For curves, how often each outcome was as high as observed.</param>
public sealed record DrawsBody(
    ImmutableArray<double> Heights, ImmutableArray<int> Extents, ImmutableArray<double> Scores, ImmutableArray<int> Reached)
{
    public static DrawsBody Of(NullDraws draws) => new(draws.Heights, draws.Extents, draws.Scores, draws.Reached);

    internal NullDraws ToDraws() => new(Heights, Extents, Scores, Reached);
}

public static class PermutationPaths
{
    public const string Jobs = "/permutations";
    public const string Blobs = "/permutations/blobs";
    public const string Draws = "/permutations/draws";
}
