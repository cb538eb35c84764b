namespace ActorCluster.Networks.Tests;

public sealed class LevelMassesTests
{
    private const int Pairs = 4005;

    // The expected values are SciPy's.
    [Theory]
    [InlineData(2.5, 7.25, 1, 2002, 700, 0.0007816484558295461)]
    [InlineData(0.3, 0.6, 1, 4005, 1, 0.06638730592842759)]
    [InlineData(0.3, 0.6, 1, 4005, 2, 0.015346939174098531)]
    [InlineData(0.3, 0.6, 1, 4005, 4005, 0.0027560859064850174)]
    [InlineData(40.5, 3.5, 1, 40, 39, 0.2334716529028276)]
    [InlineData(3000, 9000, 900, 1100, 1001, 0.025179192583916796)]
    public void A_beta_mass_is_a_difference_of_the_distribution_function(
        double a, double b, int first, int last, int level, double mass) =>
        Assert.Equal(1, Beta(a, b, first, last)[level] / mass, 1e-10);

    [Theory]
    [InlineData(3)]
    [InlineData(400)]
    [InlineData(20_000)]
    public void Tails_keep_their_digits_where_the_distribution_function_underflows(double shape)
    {
        // Beta(a, 1) has F(x) = x^a, and Beta(1, a) is its mirror image.
        var (rising, falling) = (Beta(shape, 1, 1, 400), Beta(1, shape, Pairs - 399, Pairs));
        for (int level = 390; level <= 400; level++)
        {
            double expected = Math.Pow(level / 400.0, shape) - Math.Pow((level - 1) / 400.0, shape);
            Assert.Equal(1, rising[level] / expected, 1e-9);
            Assert.Equal(1, falling[Pairs + 1 - level] / expected, 1e-9);
        }
    }

    [Theory]
    [InlineData(1e300, 1e300, 1, 4005, 2003)]
    [InlineData(1e300, 1e300, 1, 400, 400)]
    [InlineData(1e9, 3e9, 1, 4005, 1002)]
    [InlineData(2, 1e308, 100, 200, 100)]
    [InlineData(1e308, 2, 1, 4005, 4005)]
    [InlineData(1e-320, 5, 1, 4005, 1)]
    public void An_extreme_prior_puts_its_mass_on_the_nearest_level(double a, double b, int first, int last, int level)
    {
        var masses = Beta(a, b, first, last);
        Assert.Equal(1, masses[level], 1e-3);
        Assert.Equal(level, masses.LevelAt(0.5));
    }

    [Fact]
    public void A_vanishing_shape_still_weighs_inner_levels_by_the_density() =>
        Assert.Equal(Math.Log(11.0 / 10) / Math.Log(100.0 / 10), Beta(1e-200, 1, 11, 100)[11], 1e-12);

    [Theory]
    [InlineData("uniform")]
    [InlineData("beta:2,8")]
    [InlineData("beta:0.5,0.5")]
    [InlineData("weight-gaps")]
    public void Variates_pick_each_level_in_proportion_to_its_mass(string prior)
    {
        const int Draws = 100_000;
        var masses = LevelMasses.Of(Prior.Parse(prior), new LevelRange(3, 45), LevelGraphs.Network(10, seed: 1));
        var counts = Enumerable.Range(0, Draws).CountBy(draw => masses.LevelAt((draw + 0.5) / Draws)).ToDictionary();
        Assert.All(
            Enumerable.Range(0, 48),
            level => Assert.Equal(masses[level], (double)counts.GetValueOrDefault(level) / Draws, 1.1 / Draws));
        Assert.Equal(1, Enumerable.Range(0, 48).Sum(level => masses[level]), 1e-14);
    }

    [Fact]
    public void Weight_gaps_skip_tied_levels_and_end_at_zero()
    {
        var network = RankedNetwork.Rank(new ConnectivityMatrix(4, [8, 8, 4, 2, 2, 1]), new Weighting(WeightKind.Strength));
        LevelMasses Gaps(int first, int last) =>
            LevelMasses.Of(new Prior(PriorKind.WeightGaps), new LevelRange(first, last), network);

        Assert.Equal([0, 0.5, 0.25, 0, 0.125, 0.125], Enumerable.Range(1, 6).Select(level => Gaps(1, 6)[level]));
        Assert.Equal(2, Gaps(1, 4).LevelAt(0));
        Assert.Equal(3, Gaps(1, 4).LevelAt(Math.BitDecrement(1.0)));
        Assert.True(Gaps(4, 4).IsEmpty);
        Assert.Equal(0, Gaps(4, 4)[4]);
    }

    [Fact]
    public void The_portable_logarithm_and_exponential_agree_with_the_systems()
    {
        for (double power = -700; power < 700; power += 0.37)
        {
            Assert.Equal(1, PortableMath.Exp(power) / Math.Exp(power), 1e-15);
            Assert.Equal(1, PortableMath.Log(Math.Exp(power)) / Math.Log(Math.Exp(power)), 1e-15);
        }
    }

    private static LevelMasses Beta(double a, double b, int first, int last) =>
        LevelMasses.Beta(new Prior(PriorKind.Beta, a, b), new LevelRange(first, last), Pairs);
}
