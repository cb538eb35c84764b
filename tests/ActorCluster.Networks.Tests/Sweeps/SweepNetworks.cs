namespace ActorCluster.Networks.Tests;

/// <summary>Seeded networks of strengths, each kind hard on the sweeps in its own way.</summary>
internal static class SweepNetworks
{
    public static Weighting Strength { get; } = new(WeightKind.Strength);

    public static ConnectivityMatrix Matrix(int regions, Func<int, int, double> value) => new(
        regions, [.. LevelGraphs.Pairs(regions).Select(pair => value(pair.A, pair.B))]);

    public static ConnectivityMatrix Matrix(string kind, int regions, int seed)
    {
        var random = new Random(seed);
        var place = Enumerable.Range(0, regions).ToArray();
        random.Shuffle(place);
        double Noise() => 1 - random.NextDouble();
        double Sometimes(double chance) => random.NextDouble() < chance ? Noise() : 0;
        int Gap(int a, int b) => Math.Abs(place[a] - place[b]);
        return Matrix(regions, (a, b) => kind switch
        {
            "random" => Noise(),
            "tied" => random.Next(1, 4),
            "modular" => (Noise() + (place[a] % 4 == place[b] % 4 ? 0.7 : 0)) * (place[a] < 3 || place[b] < 3 ? 0.3 : 1),
            "disconnected" => place[a] % 3 == place[b] % 3 && place[a] > 0 && place[b] > 0 ? Noise() : 0,
            "sparse" => Sometimes(4.0 / regions),
            "bipartite" => Noise() + (place[a] % 2 != place[b] % 2 ? 1 : 0),
            "lattice" => regions - Gap(a, b),
            "path" => Gap(a, b) == 1 ? 1 + Noise() : Sometimes(20.0 / regions / regions),

            // Two hubs over a path, which puts long paths inside their neighbourhoods.
            "fan" => Math.Min(place[a], place[b]) < 2 ? (Gap(a, b) == 1 ? 0 : 1.5 - Sometimes(0.2))
                : Gap(a, b) == 1 ? 1 + Noise() : Sometimes(20.0 / regions / regions),
            "band" => Gap(a, b) <= 6 ? Sometimes(0.6) : Sometimes(0.5 / regions),
            _ => throw new ArgumentException(kind),
        });
    }

    public static RankedNetwork Ranked(string kind, int regions, int seed = 1) =>
        RankedNetwork.Rank(Matrix(kind, regions, seed), Strength);

    public static PlainGraph Plain(RankedNetwork network, int level) =>
        new(network.Regions, network.Order[..level].ToArray().Select(edge => ((int)edge.A, (int)edge.B)));
}
