using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

public sealed class InferenceTests
{
    [Fact]
    public void Q_values_step_up_and_pass_over_skipped_tests() => Assert.Equal(
        [0.04 * 4 / 3, 0.004, double.NaN, 0.9, 0.04 * 4 / 3], FalseDiscovery.QValues([0.04, 0.001, double.NaN, 0.9, 0.035]));

    [Theory]
    [InlineData(1)]
    [InlineData(1e-7)]
    [InlineData(1e9)]
    public void With_equal_errors_the_variance_between_sites_is_the_excess_of_the_sample_variance(double unit)
    {
        var pooled = MetaAnalysis.Pool([(1 * unit, unit), (4 * unit, unit), (7 * unit, unit)]);

        Close(4 * unit, pooled.Estimate, 1e-9);
        Close(8 * unit * unit, pooled.Tau2, 1e-6);
        Close(Math.Sqrt(3) * unit, pooled.Se, 1e-6);
        Close(100 * 8 / 9.0, pooled.I2, 1e-6);
        Close(18, pooled.Q, 1e-9);
        Close(Math.Exp(-9), pooled.QP, 1e-9);
    }

    [Fact]
    public void Sites_that_agree_are_pooled_by_their_precision()
    {
        var pooled = MetaAnalysis.Pool([(1, 1), (1.5, 2)]);

        Assert.Equal((0, 0), (pooled.Tau2, pooled.I2));
        Close(1.1, pooled.Estimate, 1e-12);
    }

    [Fact]
    public void One_site_is_its_own_pool()
    {
        var pooled = MetaAnalysis.Pool([(1.959963985 * 3, 3)]);

        Close(3, pooled.Se, 1e-12);
        Close(0.05, pooled.P, 1e-8);
    }
}
