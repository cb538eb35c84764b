namespace ActorCluster.Networks;

/// <summary>
/// Finds systems in many networks: the best seeded Leiden partition of the graph of their pairs' mean ranks. Ranks are summed as
/// integers, so the order in which networks are added changes nothing.
/// </summary>
/// <param name="regions">The number of regions of every network.</param>
public sealed class SystemFinder(int regions)
{
    private const int MostSearches = 25;
    private const double SearchNanoseconds = 2e9;

    private readonly Lock adding = new();

    // Twice each rank, minus twice the mean rank of the network's absent pairs, which `absent` sums for all pairs at once.
    private readonly double[] doubledRanks = new double[ConnectivityMatrix.PairsOf(regions)];
    private double absent;

    /// <summary>Counts a network in. Its absent pairs share the last ranks. Safe for many threads.</summary>
    public void Add(RankedNetwork network)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(network.Regions, regions);
        long ofAbsent = network.Edges + 1L + network.Pairs;
        lock (adding)
        {
            absent += ofAbsent;
            long rank = 0;
            foreach (var (a, b) in network.Order)
            {
                doubledRanks[(a * ((2L * regions) - a - 1) / 2) + b - a - 1] += (2 * ++rank) - ofAbsent;
            }
        }
    }

    /// <summary>The systems of the graph of the pairs with the best mean ranks, numbered from the largest.</summary>
    /// <param name="level">The number of pairs in that graph.</param>
    /// <param name="seed">All the randomness of the search.</param>
    /// <param name="cancellation">Stops the search.</param>
    public Partition Find(int level, long seed, CancellationToken cancellation)
    {
        var ranks = new ConnectivityMatrix(regions, Array.ConvertAll(doubledRanks, sum => sum + absent));
        var graph = BinaryGraph.AtLevel(RankedNetwork.Rank(ranks, new Weighting(WeightKind.Distance)), level);
        int searches = (int)Math.Clamp(SearchNanoseconds / Modularity.Instance.LevelCost(regions, 0), 1, MostSearches);
        int[] communities = Enumerable.Range(0, searches)
            .Select(search => Leiden.Best(graph, new RandomStream(seed, level, search), cancellation))
            .MaxBy(found => found.Q).Communities;
        var bySize = communities.CountBy(community => community).OrderByDescending(size => size.Value).Index()
            .ToDictionary(size => size.Item.Key, size => size.Index);
        return new Partition([.. communities.Select(community => bySize[community])]);
    }
}
