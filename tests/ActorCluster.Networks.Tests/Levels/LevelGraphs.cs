namespace ActorCluster.Networks.Tests;

/// <summary>Seeded inputs for the tests of single levels.</summary>
internal static class LevelGraphs
{
    public static Weighting Strength { get; } = new(WeightKind.Strength);

    /// <summary>Weights from 0 to 3, with three modules, hubs and weakly joined regions.</summary>
    public static ConnectivityMatrix Matrix(int regions, int seed)
    {
        var random = new Random(seed);
        double[] pull = [.. Enumerable.Range(0, regions).Select(_ => random.NextDouble())];
        double Weight(Edge pair) => random.NextDouble() + (pull[pair.A] * pull[pair.B]) + (pair.A % 3 == pair.B % 3 ? 0.4 : 0);
        return new ConnectivityMatrix(regions, [.. Pairs(regions).Select(Weight)]);
    }

    public static RankedNetwork Network(int regions, int seed) => RankedNetwork.Rank(Matrix(regions, seed), Strength);

    public static BinaryGraph AtCost(int regions, double cost, int seed) =>
        BinaryGraph.AtLevel(Network(regions, seed), (int)(cost * ConnectivityMatrix.PairsOf(regions)));

    public static BinaryGraph Where(int regions, Func<int, int, bool> joined)
    {
        var graph = new BinaryGraph(regions);
        graph.AddAll([.. Pairs(regions).Where(pair => joined(pair.A, pair.B))]);
        return graph;
    }

    public static IEnumerable<Edge> Pairs(int regions) =>
        Enumerable.Range(0, regions)
            .SelectMany(a => Enumerable.Range(a + 1, regions - a - 1).Select(b => new Edge((ushort)a, (ushort)b)));

    /// <summary>Shortest distances by Floyd and Warshall, from each pair's own length.</summary>
    public static double[,] Distances(int regions, Func<int, int, double> length)
    {
        var distance = new double[regions, regions];
        Edge[] pairs = [.. Pairs(regions)];
        foreach (var (a, b) in pairs)
        {
            distance[a, b] = distance[b, a] = length(a, b);
        }

        for (int via = 0; via < regions; via++)
        {
            foreach (var (a, b) in pairs)
            {
                distance[a, b] = distance[b, a] = Math.Min(distance[a, b], distance[a, via] + distance[via, b]);
            }
        }

        return distance;
    }
}
