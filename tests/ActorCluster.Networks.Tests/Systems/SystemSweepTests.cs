namespace ActorCluster.Networks.Tests;

public class SystemSweepTests
{
    private static readonly Metric[] OfSystems = [.. Metrics.All.Where(metric => metric.NeedsSystems)];

    // "disconnected" has absent edges and an isolated region, and "tied" has three distinct weights.
    [Theory]
    [InlineData("random", 3, 1)]
    [InlineData("random", 24, 2)]
    [InlineData("tied", 22, 3)]
    [InlineData("modular", 30, 4)]
    [InlineData("disconnected", 31, 5)]
    [InlineData("sparse", 70, 6)]
    [InlineData("lattice", 20, 7)]
    public void The_sweep_agrees_with_the_definitions_at_every_level(string kind, int regions, int seed)
    {
        var network = SweepNetworks.Ranked(kind, regions, seed).WithSystems(Systems(regions, seed));
        var domains = Domains(network);
        var swept = Swept.Run(network, OfSystems, network.Edges, domains);
        var plain = Enumerable.Range(0, network.Edges + 1).Select(level => new PlainSystems(network, level)).ToList();
        foreach (var metric in OfSystems)
        {
            var expected = plain.ConvertAll(graph => graph.Measure(metric.Name));
            AssertClose(expected.Select(at => at.Value), swept[metric.Name].Values);
            foreach (var (level, (value, nodal)) in expected.Index())
            {
                var alone = LevelEvaluator.Evaluate(network, [metric], new LevelDraw(level, 0, 0, 0), nodal: true, default)[0];
                AssertClose([value, .. nodal], [alone.Value, .. alone.Nodal ?? []]);
            }

            Assert.Equal(metric.HasNodal ? domains.Length : 0, swept[metric.Name].Nodal.Length);
            foreach (var (domain, integrals) in domains.Zip(swept[metric.Name].Nodal))
            {
                AssertClose(
                    Enumerable.Range(0, regions).Select(region => Integral(domain, level => expected[level].Nodal[region])),
                    integrals);
            }
        }

        Assert.All(domains, domain => AssertClose(
            network.Systems.Pairs.Select(pair => Integral(domain, level => plain[level].Density(pair.A, pair.B))),
            SystemDensity.Of(network, network.Systems, domain)));
    }

    [Fact]
    public void An_increasing_map_of_the_weights_changes_nothing_but_strength()
    {
        var matrix = SweepNetworks.Matrix("modular", 40, 1);
        var mapped = new ConnectivityMatrix(40, [.. matrix.Values.ToArray().Select(value => 3 + Math.Pow(value, 3))]);
        double[] Topology(ConnectivityMatrix of)
        {
            var network = RankedNetwork.Rank(of, SweepNetworks.Strength).WithSystems(Systems(40, 1));
            var domain = Domains(network)[1];
            var swept = Swept.Run(network, OfSystems, network.Edges, domain).Values;
            var eigenvector = LevelEvaluator.Evaluate(network, [Metrics.Find("eigenvector")], new(99, 0, 0, 0), true, default)[0];
            return
            [
                .. swept.SelectMany(metric => metric.Values.Concat(metric.Nodal.SelectMany(regions => regions))),
                .. SystemDensity.Of(network, network.Systems, domain),
                .. eigenvector.Nodal,
            ];
        }

        double[] Strengths(ConnectivityMatrix of) => Metrics.Find("strength").OfWeights(of, SweepNetworks.Strength);

        Assert.Equal(Topology(matrix), Topology(mapped));
        Assert.All(Strengths(matrix).Zip(Strengths(mapped)), region => Assert.True(region.Second > region.First));
    }

    [Fact]
    public void Strength_is_the_mean_standardised_weight_with_absent_edges_as_0()
    {
        var matrix = new ConnectivityMatrix(3, [0.5, -0.5, 0]);
        Assert.Equal([0.5, 0.625, 0.375], Metrics.Find("strength").OfWeights(matrix, new Weighting(WeightKind.Correlation)));
        Assert.Equal(
            [0.25, 0.25, 0],
            Metrics.Find("strength").OfWeights(matrix, new Weighting(WeightKind.Correlation, NegativeWeights.Drop)));
    }

    [Fact]
    public void Bits_do_not_depend_on_what_else_is_asked()
    {
        var network = SweepNetworks.Ranked("modular", 50).WithSystems(Systems(50, 1));
        var domains = Domains(network);
        var together = Swept.Run(network, OfSystems, network.Edges, domains);
        int last = domains[1].Levels.Last;
        foreach (var metric in OfSystems)
        {
            var alone = Swept.Run(network, [metric], last, domains[1])[metric.Name];
            Assert.Equal(together[metric.Name].Values[..(last + 1)], alone.Values);
            Assert.Equal(together[metric.Name].Nodal.Skip(1).Take(1), alone.Nodal);
        }
    }

    [Fact]
    public void Without_systems_their_metrics_are_undefined()
    {
        var network = SweepNetworks.Ranked("random", 9);
        Assert.All(OfSystems, metric => Assert.Equal(double.NaN, CostIntegral.Of(network, metric, CostDomain.Whole)));
        Assert.Throws<ArgumentException>(() => new Partition([0, 2, 2]));
        Assert.Throws<ArgumentOutOfRangeException>(() => network.WithSystems(new Partition([0, 1])));
    }

    [Fact]
    public void Planted_systems_are_found_in_networks_too_noisy_to_show_them_alone()
    {
        int[] planted = [.. Enumerable.Range(0, 36).Select(region => region % 6 is 0 ? 2 : region % 6 < 3 ? 1 : 0)];
        var networks = Enumerable.Range(0, 60).Select(seed => new Random(seed)).Select(random => RankedNetwork.Rank(
            SweepNetworks.Matrix(36, (a, b) => Math.Max(0, random.NextDouble() - (planted[a] == planted[b] ? 0.1 : 0.35))),
            SweepNetworks.Strength)).ToList();
        Partition Found(IEnumerable<RankedNetwork> some)
        {
            var finder = new SystemFinder(36);
            some.ToList().ForEach(finder.Add);
            return finder.Find(234, seed: 1, default);
        }

        Assert.Equal(planted, Found(networks).SystemOf);
        Assert.Equal(planted, Found(networks.AsEnumerable().Reverse()).SystemOf);
        Assert.NotEqual(planted, Found(networks[..1]).SystemOf);
    }

    /// <summary>Region 0 is a system by itself, and the rest fall into up to three more.</summary>
    private static Partition Systems(int regions, int seed)
    {
        int[] others = [.. Enumerable.Range(0, regions - 1).Select(region => 1 + (region / 2 % 3))];
        new Random(seed).Shuffle(others);
        return new Partition([0, .. others]);
    }

    private static LevelMasses[] Domains(RankedNetwork network) =>
    [
        LevelMasses.Of(default, new LevelRange(1, network.Edges), network),
        LevelMasses.Of(Prior.Parse("beta:2,3"), new LevelRange(1 + (network.Edges / 5), (network.Edges + 1) / 2), network),
        LevelMasses.Of(Prior.Parse("weight-gaps"), new LevelRange(1, network.Edges), network),
    ];

    private static double Integral(LevelMasses domain, Func<int, double> at) =>
        Enumerable.Range(domain.Levels.First, domain.Levels.Count).Sum(level => domain[level] * at(level));

    private static void AssertClose(IEnumerable<double> expected, double[] actual) => Assert.Equal(
        expected, actual, (right, got) => double.IsNaN(right) ? double.IsNaN(got) : Math.Abs(got - right) <= 1e-12);
}
