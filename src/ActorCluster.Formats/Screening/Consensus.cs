using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary><c>--consensus</c>: a pair is absent everywhere unless enough of the kept networks have it.</summary>
internal static class Consensus
{
    /// <summary>Replaces the entries' matrices, and returns <see cref="Study.ConsensusPairs"/> and their counts.</summary>
    public static (ImmutableArray<bool>? Pairs, EdgeCounts? Counts) Apply(
        List<Entry> entries, StoredMatrices matrices, Weighting weighting, InputOptions options, Findings findings)
    {
        if (options.Consensus is not { } share)
        {
            return default;
        }

        if (weighting.IsPresent(0))
        {
            findings.Warn("--consensus had no effect, since every pair is an edge. For correlations, add --negative drop.");
            return default;
        }

        if (options.Frame is { } frame)
        {
            bool[] agreed = frame.ConsensusPairs?.Select(mark => mark == '1').ToArray() ?? throw new InputException(
                "The protocol asks for --consensus, but lacks its pairs. Write it again from the sites' coverage.");
            matrices.KeepOnly(entries, agreed);
            findings.Decide($"Consensus: the protocol allows {agreed.Count(isKept => isKept):N0} pairs to be edges.");
            return ([.. agreed], null);
        }

        int[] counts = matrices.CountEdges(entries, weighting);
        bool[] kept = Array.ConvertAll(counts, count => count >= share * entries.Count);
        matrices.KeepOnly(entries, kept);
        findings.Decide($"Consensus: {kept.Count(isKept => isKept):N0} of {Wording.Count(kept.Length, "pair")} are edges in at "
            + $"least {share * 100:0.##}% of the networks, and the others were made absent in all.");
        return ([.. kept], new EdgeCounts(entries.Count, [.. counts]));
    }
}
