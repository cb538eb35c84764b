namespace ActorCluster.Statistics.Tests;

public sealed class NewtonTests
{
    [Fact]
    public void A_search_that_stalls_on_a_slope_has_not_converged()
    {
        // The floor of this creased valley falls to 0 at (5, 5), and every step that the differences suggest climbs a wall.
        static double Valley(double[] x) => (100 * Math.Abs(x[0] - (2 * x[1]) + 5)) + Math.Pow(x[1] - 5, 2);
        double[] point = [-5, 0];

        bool converged = Newton.Minimize(Valley, point, 1e-6);

        Assert.True(Valley(point) > 1, $"The search should stall, but reached {Valley(point)}");
        Assert.False(converged);
    }

    [Fact]
    public void A_minimum_that_rounding_error_blurs_has_converged()
    {
        double[] point = [3];

        Assert.True(Newton.Minimize(x => Math.Round(Math.Cosh(x[0] - 1), 10), point, 1e-12));
        Assert.Equal(1, point[0], 1e-4);
    }
}
