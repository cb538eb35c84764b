namespace ActorCluster.Networks.Tests;

/// <summary>Attack tolerance, wiring length and the weighted metrics, each against its definition.</summary>
public sealed class PlainDefinitionTests
{
    public static TheoryData<string, int> Networks => new()
    {
        { "modular", 70 }, { "tied", 17 }, { "disconnected", 30 }, { "sparse", 66 }, { "fan", 40 },
        { "random", 4 }, { "lattice", 9 },
    };

    [Theory]
    [MemberData(nameof(Networks))]
    public void Attack_tolerance_is_the_mean_largest_component_left(string kind, int regions) =>
        Verify("attack-tolerance", SweepNetworks.Ranked(kind, regions), edges =>
        {
            int[] degrees = Degrees(regions, edges);
            int[] order = [.. Enumerable.Range(0, regions).OrderByDescending(region => degrees[region])];
            return Enumerable.Range(1, regions).Average(removed => (double)LargestComponent(order[removed..], edges) / regions);
        });

    [Theory]
    [MemberData(nameof(Networks))]
    public void Wiring_length_is_the_mean_length_of_an_edge(string kind, int regions)
    {
        var random = new Random(regions);
        double[][] places = [.. Enumerable.Range(0, 3 * regions).Select(_ => 100 * random.NextDouble()).Chunk(3)];
        var network = SweepNetworks.Ranked(kind, regions).WithCoordinates(new Coordinates([.. places.SelectMany(xyz => xyz)]));

        Verify("wiring-length", network, edges =>
            edges.Average(edge => Math.Sqrt(places[edge.A].Zip(places[edge.B], (a, b) => (a - b) * (a - b)).Sum())));
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void Weighted_clustering_is_Onnelas(string kind, int regions)
    {
        var matrix = SweepNetworks.Matrix(kind, regions, 1);
        double largest = matrix.Values.ToArray().Max();
        double Plain(int region)
        {
            int[] near = [.. Enumerable.Range(0, regions).Where(other => other != region && matrix[region, other] > 0)];
            var triangles = from a in near
                            from b in near
                            where a != b
                            select Math.Cbrt(matrix[region, a] * matrix[a, b] * matrix[b, region]) / largest;
            return triangles.DefaultIfEmpty().Average();
        }

        var values = Metrics.Find("weighted-clustering").OfWeights(matrix, SweepNetworks.Strength);
        Assert.All(values, (value, region) => Assert.Equal(Plain(region), value, 1e-12));
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void Weighted_path_length_leaves_out_the_pairs_with_no_path(string kind, int regions)
    {
        var matrix = SweepNetworks.Matrix(kind, regions, 1);
        var distances = LevelGraphs.Distances(regions, (a, b) => 1 / matrix[a, b]);

        var sums = WeightedPathLength.Instance.Sums(matrix, SweepNetworks.Strength, 0, regions, default);

        Assert.All(sums, (sum, region) =>
        {
            double[] paths = [.. Enumerable.Range(0, regions).Select(to => distances[region, to]).Where(double.IsFinite)];
            Assert.Equal(paths.Length - 1, sum.Count);
            Assert.Equal(paths.Sum(), sum.Total, 1e-12 * paths.Sum());
        });
    }

    [Fact]
    public void The_adaptive_normalised_rich_club_leaves_out_the_levels_without_hubs()
    {
        // The first region gets its edges early, and is long the only hub.
        var matrix = LevelGraphs.Matrix(24, 3);
        var starred = SweepNetworks.Matrix(24, (a, b) => matrix[a, b] + (a == 0 ? 1 : 0));
        var network = RankedNetwork.Rank(starred, LevelGraphs.Strength);
        var metric = Metrics.Find("normalized-rich-club");
        double[] plain = [.. Enumerable.Range(1, 140)
            .Select(level => LevelEvaluator.Evaluate(network, [metric], new(level, 1, 0, 100), false, default)[0].Value)];

        var masses = LevelMasses.Of(default, new LevelRange(1, plain.Length), network);
        var sums = new AdaptiveIntegral(network, metric, masses, seed: 1, new AdaptiveGoal(TargetSe: 0.005)).Run();

        Assert.InRange(sums.Undefined, 1, 130);
        Assert.Equal(plain.Count(double.IsNaN), sums.Undefined);
        Assert.Equal(plain.Where(double.IsFinite).Average(), sums.Estimate().Estimate, 0.025);
    }

    private static void Verify(string name, RankedNetwork network, Func<Edge[], double> plain)
    {
        var metric = Metrics.Find(name);
        var swept = metric.Sweep is null ? null : Swept.Run(network, [metric], network.Edges)[name].Values;
        for (int level = 1; level <= network.Edges; level += swept is null ? 1 + (level / 5) : 1)
        {
            double expected = plain(network.Order[..level].ToArray());
            var measured = LevelEvaluator.Evaluate(network, [metric], new(level, 1, 0, 0), false, default)[0];
            Assert.Equal(expected, measured.Value, 1e-10);
            Assert.Equal(expected, swept?[level] ?? expected, 1e-10);
        }
    }

    private static int[] Degrees(int regions, Edge[] edges)
    {
        var degrees = new int[regions];
        foreach (var (a, b) in edges)
        {
            degrees[a]++;
            degrees[b]++;
        }

        return degrees;
    }

    private static int LargestComponent(int[] regions, Edge[] edges)
    {
        var labels = regions.ToDictionary(region => region);
        foreach (var (a, b) in edges)
        {
            if (labels.TryGetValue(a, out int kept) && labels.TryGetValue(b, out int merged) && kept != merged)
            {
                Array.ForEach(regions, region => labels[region] = labels[region] == merged ? kept : labels[region]);
            }
        }

        return labels.Values.CountBy(label => label).Select(component => component.Value).DefaultIfEmpty().Max();
    }
}
