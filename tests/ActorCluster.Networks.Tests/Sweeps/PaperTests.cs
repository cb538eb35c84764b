namespace ActorCluster.Networks.Tests;

/// <summary>Results of Ginestet et al. (2011).</summary>
public class PaperTests
{
    [Fact]
    public void Proposition_1_increasing_maps_of_the_weights_change_nothing()
    {
        string[] kinds = ["random", "tied", "modular", "sparse", "disconnected"];
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            var matrix = SweepNetworks.Matrix(kinds[seed % kinds.Length], random.Next(5, 50), seed);
            double power = 0.2 + (4 * random.NextDouble()), scale = Math.Pow(10, random.Next(-9, 9));
            Assert.Equal(Bits(matrix, weight => weight), Bits(matrix, weight => scale * (Math.Pow(weight, power) + weight)));
        }
    }

    [Fact]
    public void Proposition_1_fails_for_a_decreasing_map()
    {
        var matrix = SweepNetworks.Matrix("modular", 20, 1);

        Assert.NotEqual(Bits(matrix, weight => weight), Bits(matrix, weight => 1 / weight));
    }

    [Fact]
    public void Example_1_proportional_networks_differ_in_cost_alone()
    {
        var strong = SweepNetworks.Matrix("modular", 30, 1);
        var weak = Map(strong, weight => weight / 4);

        Assert.Equal(Bits(strong, weight => weight), Bits(weak, weight => weight));
        Assert.Equal(
            EdgeCensus.Of(strong, SweepNetworks.Strength).WeightedCost / 4,
            EdgeCensus.Of(weak, SweepNetworks.Strength).WeightedCost);
    }

    [Fact]
    public void Example_2_the_lattice_of_90_regions()
    {
        var lattice = RankedNetwork.Rank(SweepNetworks.Matrix(90, (a, b) => 90 - (b - a)), SweepNetworks.Strength);

        Assert.InRange(Swept.Integral(lattice, "global-efficiency"), 0.662652, 0.662653);
    }

    [Fact]
    public void Example_3_two_regions_are_fully_efficient_whatever_their_weight()
    {
        var pair = RankedNetwork.Rank(new ConnectivityMatrix(2, [0.3]), SweepNetworks.Strength);

        Assert.Equal(1, Swept.Integral(pair, "global-efficiency"));
    }

    [Fact]
    public void Local_efficiency_can_fall_as_cost_rises()
    {
        var triangleAndTail = RankedNetwork.Rank(new ConnectivityMatrix(4, [4, 3, 1, 2, 0, 0]), SweepNetworks.Strength);
        var values = Swept.Run(triangleAndTail, Swept.AllMetrics, 4)["local-efficiency"].Values;

        Assert.Equal([0, 0, 0, 0.75], values[..4]);
        Assert.Equal(7.0 / 12, values[4], 1e-15);
    }

    private static ConnectivityMatrix Map(ConnectivityMatrix matrix, Func<double, double> map) =>
        new(matrix.Regions, [.. matrix.Values.ToArray().Select(map)]);

    private static long[] Bits(ConnectivityMatrix matrix, Func<double, double> map)
    {
        var network = RankedNetwork.Rank(Map(matrix, map), SweepNetworks.Strength);
        return [.. Swept.Run(network, Swept.AllMetrics, network.Edges).Values.SelectMany(swept => swept.Bits)];
    }
}
