namespace ActorCluster.Networks.Tests;

/// <summary>Holds the sweeps, and the single-level form of their metrics, to <see cref="PlainGraph"/>.</summary>
public class VerifierTests
{
    [Theory]
    [InlineData("random", 2)]
    [InlineData("random", 3)]
    [InlineData("random", 9)]
    [InlineData("random", 33)]
    [InlineData("tied", 24)]
    [InlineData("modular", 30)]
    [InlineData("disconnected", 40)]
    [InlineData("sparse", 64)]
    [InlineData("sparse", 65)]
    [InlineData("bipartite", 22)]
    [InlineData("lattice", 25)]
    [InlineData("fan", 30)]
    [InlineData("band", 70)]
    public void Every_level_of_small_networks_agrees(string kind, int regions)
    {
        for (int seed = 1; seed <= 4; seed++)
        {
            AssertEveryLevel(SweepNetworks.Ranked(kind, regions, seed));
        }
    }

    [Theory]
    [InlineData("path", 254)]
    [InlineData("path", 256)]
    [InlineData("path", 330)]
    [InlineData("fan", 270)]
    public void Every_level_agrees_when_paths_outgrow_a_byte(string kind, int regions) =>
        AssertEveryLevel(SweepNetworks.Ranked(kind, regions));

    [Theory]
    [InlineData("random", 140, 1)]
    [InlineData("modular", 130, 1)]
    [InlineData("band", 520, 3)]
    [InlineData("sparse", 770, 4)]
    public void Spaced_levels_of_large_networks_agree_summed_over_parts(string kind, int regions, int parts)
    {
        var network = SweepNetworks.Ranked(kind, regions);
        int[] levels = [.. Enumerable.Range(1, 12).Select(step => network.Edges * step * step / 144)];
        var domains = levels.Select(level => LevelMasses.Of(default, new LevelRange(level, level), network)).ToArray();
        var swept = Swept.Run(network, Swept.AllMetrics, network.Edges, domains);

        Assert.Equal(parts, Metrics.Find("local-efficiency").Sweep.PartCount(regions));
        foreach (var (index, level) in levels.Index())
        {
            foreach (var (metric, (_, nodal)) in AssertLevel(network, level, swept))
            {
                AssertClose(nodal, swept[metric].Nodal.ElementAtOrDefault(index) ?? [], $"{metric} by region at level {level}");
            }
        }
    }

    [Theory]
    [InlineData("random", 100)]
    [InlineData("modular", 90)]
    [InlineData("bipartite", 70)]
    public void Every_level_of_larger_networks_agrees_with_the_single_level_form(string kind, int regions)
    {
        var network = SweepNetworks.Ranked(kind, regions);
        var swept = Swept.Run(network, Swept.AllMetrics, network.Edges);
        foreach (var metric in Swept.AllMetrics)
        {
            var measured = Enumerable.Range(0, network.Edges + 1)
                .Select(level => metric.Measure(BinaryGraph.AtLevel(network, level), [], 0, default));
            AssertClose([.. measured], swept[metric.Name].Values, $"{metric}");
        }
    }

    [Fact]
    public void Degree_parts_of_a_very_large_network_join_up()
    {
        var network = SweepNetworks.Ranked("random", 3000);
        var metric = Metrics.Find("assortativity");
        var swept = Swept.Run(network, [metric, Metrics.Find("degree")], network.Edges / 2 + 9);

        Assert.Equal(2, metric.Sweep.PartCount(network.Regions));
        foreach (int level in new[] { 5000, network.Edges / 2 - 1, network.Edges / 2, network.Edges / 2 + 9 })
        {
            Assert.Equal(metric.Measure(BinaryGraph.AtLevel(network, level), [], 0, default), swept[metric.Name].Values[level]);
            Assert.Equal(2.0 * level / 3000, swept["degree"].Values[level]);
        }
    }

    [Fact]
    public void Degree_sums_too_large_for_64_bits_still_cancel_exactly()
    {
        // The complete bipartite graph of 3,000 and 3,001 regions, where every edge joins the two different degrees.
        const long A = 3000, B = 3001, Edges = A * B;
        var sums = new DegreeSums(2 * Edges, Edges * (A + B), Edges * ((A * A) + (B * B)), 2 * Edges * A * B);

        Assert.Equal(-1, sums.Correlation());
    }

    private static void AssertEveryLevel(RankedNetwork network)
    {
        LevelMasses[] domains =
        [
            LevelMasses.Of(default, new LevelRange(1, network.Edges), network),
            LevelMasses.Of(Prior.Parse("beta:2,3"), new LevelRange(1 + (network.Edges / 5), (network.Edges + 1) / 2), network),
            LevelMasses.Of(Prior.Parse("weight-gaps"), new LevelRange(1, network.Edges), network),
        ];
        var swept = Swept.Run(network, Swept.AllMetrics, network.Edges, domains);
        var plain = Enumerable.Range(0, network.Edges + 1).Select(level => AssertLevel(network, level, swept)).ToArray();
        foreach (var metric in Swept.AllMetrics.Where(metric => metric.HasNodal))
        {
            foreach (var (index, domain) in domains.Index())
            {
                var integrals = Enumerable.Range(0, network.Regions)
                    .Select(region => plain.Select((values, level) => domain[level] * values[metric.Name].Nodal[region]).Sum());
                AssertClose([.. integrals], swept[metric.Name].Nodal[index], $"{metric} by region over domain {index}");
            }
        }
    }

    private static Dictionary<string, (double Value, double[] Nodal)> AssertLevel(
        RankedNetwork network, int level, Dictionary<string, Swept> swept)
    {
        var plain = SweepNetworks.Plain(network, level).Measure();
        var graph = BinaryGraph.AtLevel(network, level);
        foreach (var metric in Swept.AllMetrics)
        {
            var (value, nodal) = plain[metric.Name];
            var measured = new double[metric.HasNodal ? network.Regions : 0];
            AssertClose([value], [swept[metric.Name].Values[level]], $"swept {metric} at level {level}");
            AssertClose([value], [metric.Measure(graph, measured, 0, default)], $"{metric} at level {level}");
            AssertClose(nodal, measured, $"{metric} by region at level {level}");
        }

        return plain;
    }

    private static void AssertClose(double[] expected, double[] actual, string what)
    {
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (right, got) in expected.Zip(actual))
        {
            if (!(double.IsNaN(right) ? double.IsNaN(got) : Math.Abs(got - right) <= 1e-12 * Math.Max(1, Math.Abs(right))))
            {
                Assert.Fail($"{what}: {got}, not {right}");
            }
        }
    }
}
