namespace ActorCluster.Networks.Tests;

public class SweepContractTests
{
    private static readonly Metric Global = Metrics.Find("global-efficiency");

    [Theory]
    [InlineData("modular", 90)]
    [InlineData("random", 150)]
    [InlineData("path", 400)]
    [InlineData("fan", 300)]
    [InlineData("band", 600)]
    public void Every_vector_width_gives_the_same_bits(string kind, int regions)
    {
        var network = SweepNetworks.Ranked(kind, regions);
        var graph = BinaryGraph.AtLevel(network, network.Edges / 3);
        long[] Bits() =>
        [
            .. Swept.Run(network, Swept.AllMetrics, network.Edges, Uniform(network, 1, network.Edges)).Values
                .SelectMany(swept => swept.Bits),
            .. Swept.AllMetrics.Select(metric => BitConverter.DoubleToInt64Bits(metric.Measure(graph, [], 0, default))),
        ];

        var native = Bits();
        foreach (int bits in new[] { 64, 128, 256, 512 })
        {
            Simd.Force(bits, () => Assert.True(native.AsSpan().SequenceEqual(Bits()), $"{bits} bits differ"));
        }
    }

    [Fact]
    public void Forcing_a_width_reaches_the_kernel()
    {
        var seen = new List<int>();
        int[] widths = [64, 128, 256, 512];
        Array.ForEach(widths, bits => Simd.Force(bits, () => Simd.Run(new WidthProbe(seen))));
        Simd.Run(new WidthProbe(seen));

        Assert.Equal([.. widths, Simd.HardwareBits], seen);
    }

    [Theory]
    [InlineData("modular", 60)]
    [InlineData("band", 600)]
    public void Bits_do_not_depend_on_what_else_is_asked(string kind, int regions)
    {
        var network = SweepNetworks.Ranked(kind, regions);
        int last = network.Edges / 3;
        var domain = Uniform(network, 10, last);
        var together = Swept.Run(network, Swept.AllMetrics, network.Edges, Uniform(network, 1, network.Edges), domain);
        foreach (var metric in Swept.AllMetrics)
        {
            var expected = new Swept(together[metric.Name].Values[..(last + 1)], [.. together[metric.Name].Nodal.Skip(1)]);
            Assert.Equal(expected.Bits, Swept.Run(network, [metric], last, domain)[metric.Name].Bits);
            Assert.Equal((expected with { Nodal = [] }).Bits, Swept.Run(network, [metric], last)[metric.Name].Bits);
        }
    }

    [Fact]
    public void The_complete_graph_has_the_same_bits_however_it_was_reached()
    {
        long[] AtFullCost(string kind)
        {
            var network = SweepNetworks.Ranked(kind, 50);
            return [.. Swept.Run(network, Swept.AllMetrics, network.Edges, Uniform(network, network.Edges, network.Edges)).Values
                .SelectMany(swept => (swept with { Values = swept.Values[^1..] }).Bits)];
        }

        Assert.Equal(AtFullCost("random"), AtFullCost("lattice"));
    }

    [Fact]
    public void A_network_with_no_edge_has_level_zero()
    {
        var network = RankedNetwork.Rank(SweepNetworks.Matrix(4, (_, _) => 0), SweepNetworks.Strength);
        var values = Swept.AllMetrics.Select(metric => Swept.Run(network, [metric], 0)[metric.Name].Values.Single());

        Assert.Equal([0, 0, 0, 0, double.NaN, 0.25, double.NaN, 0, double.NaN], values);
    }

    [Fact]
    public void A_domain_with_no_mass_has_undefined_nodal_integrals()
    {
        var network = RankedNetwork.Rank(SweepNetworks.Matrix(5, (_, _) => 1), SweepNetworks.Strength);
        var massless = LevelMasses.Of(Prior.Parse("weight-gaps"), new LevelRange(1, 5), network);

        Assert.All(Swept.Run(network, [Global], 5, massless)[Global.Name].Nodal[0], value => Assert.Equal(double.NaN, value));
    }

    [Fact]
    public void A_request_that_makes_no_sense_is_refused()
    {
        var network = SweepNetworks.Ranked("random", 5);

        Assert.Throws<ArgumentOutOfRangeException>(() => Global.Sweep.Run(network, [Global], 11, 0, [], default));
        Assert.Throws<ArgumentOutOfRangeException>(() => Global.Sweep.Run(network, [Global], 10, 1, [], default));
        Assert.Throws<ArgumentException>(() => Global.Sweep.Run(network, [Metrics.Find("degree")], 10, 0, [], default));
        Assert.Throws<ArgumentException>(() => Global.Sweep.Run(network, [Global], 5, 0, [Uniform(network, 1, 6)], default));
    }

    [Fact]
    public void Cancellation_stops_every_sweep()
    {
        var network = SweepNetworks.Ranked("random", 40);

        Assert.All(Swept.AllMetrics, metric => Assert.Throws<OperationCanceledException>(
            () => metric.Sweep.Run(network, [metric], network.Edges, 0, [], new CancellationToken(canceled: true))));
    }

    [Fact]
    public void Disposing_twice_does_not_lend_one_array_to_two_results()
    {
        var network = SweepNetworks.Ranked("random", 12);
        SweepValues Run() => Global.Sweep.Run(network, [Global], network.Edges, 0, [], default)[0];
        var first = Run();
        (first with { }).Dispose();
        first.Dispose();

        Assert.NotSame(Run().Values, Run().Values);
    }

    private static LevelMasses Uniform(RankedNetwork network, int first, int last) =>
        LevelMasses.Of(default, new(first, last), network);

    private readonly struct WidthProbe(List<int> seen) : ISimdKernel
    {
        public void Run<TSimd>(Workspace memory)
            where TSimd : unmanaged, ISimd<TSimd> => seen.Add(8 * System.Runtime.CompilerServices.Unsafe.SizeOf<TSimd>());
    }
}
