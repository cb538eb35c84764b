using System.Globalization;
using ActorCluster.Networks;

namespace ActorCluster.Sharing;

/// <summary>For <c>--consensus</c>: in how many of a site's networks each pair of its kept regions is an edge.</summary>
/// <param name="Networks">Those that were counted.</param>
/// <param name="MeanEdges">Of those networks, under the site's own consensus, as its fewest edges are.</param>
/// <param name="Counts">Row by row, with spaces between. See <see cref="Disclosure.Blur"/>.</param>
public sealed record CoveredEdges(int Networks, int MeanEdges, string Counts)
{
    /// <summary>A count that cannot be read is −1.</summary>
    internal int[] Parse() => Array.ConvertAll(Counts.Split(' '),
        text => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : -1);

    internal bool IsSound(int pairs) => Networks is >= 1 and <= InputLimits.Networks && MeanEdges >= 0
        && Parse() is var counts && counts.Length == pairs && counts.All(count => count >= 0 && count <= Networks);
}

/// <summary>The pairs that are edges in enough of all sites' networks.</summary>
internal sealed class PooledConsensus
{
    /// <summary>A site's sparsest network may lose more to the pooled consensus than its mean one does.</summary>
    private const double Margin = 0.9;

    /// <param name="places">For each site, where each of its regions is among the pooled ones.</param>
    /// <param name="kept">Which of those are kept.</param>
    /// <exception cref="InputException">A site's coverage has no counts.</exception>
    public PooledConsensus(decimal share, IReadOnlyList<(string Site, Coverage Coverage)> sites, int[][] places, bool[] kept)
    {
        if (sites.Where(each => each.Coverage.Edges is null).Select(each => each.Site).ToList() is [_, ..] lacking)
        {
            throw new InputException(
                $"--consensus needs counts of each edge, which the coverage of {Wording.List(lacking)} lacks. "
                + $"Have it written again, by 'costint check --consensus {share} --write-coverage'.");
        }

        var counts = sites.Zip(places, (each, own) => OnPooledRegions(each.Coverage, own, kept)).ToList();
        Pairs = [.. Enumerable.Range(0, counts[0].Length).Select(pair =>
        {
            long networks = sites.Where((_, site) => counts[site][pair] is not null)
                .Sum(each => (long)each.Coverage.Edges!.Networks);
            return counts.Sum(own => (long?)own[pair]) >= share * networks;
        })];
        FewestEdges = [.. sites.Zip(counts, (each, own) =>
        {
            var edges = each.Coverage.Edges!;
            double mean = own.Where((_, pair) => Pairs[pair]).Sum(count => (double)(count ?? 0)) / edges.Networks;
            return (int)(Margin * each.Coverage.FewestEdges * mean / Math.Max(1, edges.MeanEdges));
        })];
    }

    /// <summary>For each pair of the kept regions, row by row, whether it may be an edge.</summary>
    public bool[] Pairs { get; }

    /// <summary>For each site, a low estimate of the fewest edges that any of its networks keeps.</summary>
    public int[] FewestEdges { get; }

    /// <summary>Null where the site dropped a region. A label that its edge lists lack has no edge.</summary>
    private static int?[] OnPooledRegions(Coverage coverage, int[] places, bool[] kept)
    {
        int[] counted = [.. places.Where((_, region) => coverage.Regions[region].Kept)];
        var own = new ConnectivityMatrix(counted.Length, [.. coverage.Edges!.Parse().Select(count => (double)count)]);
        int[] regions = [.. Enumerable.Range(0, kept.Length).Where(region => kept[region])];
        int[] indices = Array.ConvertAll(regions, region => Array.IndexOf(counted, region));
        bool[] dropped = Array.ConvertAll(regions, region => places.Contains(region) && !counted.Contains(region));
        return
        [
            .. from a in Enumerable.Range(0, regions.Length)
               from b in Enumerable.Range(a + 1, regions.Length - a - 1)
               select dropped[a] || dropped[b] ? null : indices[a] < 0 || indices[b] < 0 ? 0 : (int?)own[indices[a], indices[b]],
        ];
    }
}
