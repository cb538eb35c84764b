namespace ActorCluster.Networks.Tests;

public sealed class ModwtTests
{
    [Theory]
    [InlineData(0.01, 0.03, 2, 4)]
    [InlineData(0.06, 0.12, 2, 2)]
    [InlineData(0.01, 0.1, 0.72, 4)]
    [InlineData(0.2, 9, 2, 1)]
    [InlineData(0.25, 0.4, 2, 0)]
    public void The_scale_is_the_one_that_overlaps_the_band_most(double low, double high, double tr, int scale) =>
        Assert.Equal(scale, Modwt.ScaleFor(low, high, tr));

    [Fact]
    public void An_impulse_stays_at_its_time_point()
    {
        foreach (int time in new[] { 0, 1, 200, 510 })
        {
            var impulse = new double[511];
            impulse[time] = 1;
            for (int scale = 1; scale <= 6; scale++)
            {
                // The filter is only nearly symmetric, so a coarse scale's peak may stray by a 32nd of its width.
                int peak = Of(impulse, scale).Index().MaxBy(coefficient => Math.Abs(coefficient.Item)).Index;
                Assert.InRange(Math.Abs(Math.IEEERemainder(peak - time, impulse.Length)), 0, (1 << scale) / 32);
            }
        }
    }

    [Fact]
    public void The_scales_share_out_the_variance()
    {
        // With 2^J points, the first J scales hold all but the mean.
        var random = new Random(1);
        double[] series = [.. Enumerable.Range(0, 64).Select(_ => 1000 + random.NextDouble())];
        double mean = series.Average();
        double shared = Enumerable.Range(1, 6).Sum(scale => Of(series, scale).Sum(x => x * x));
        Assert.Equal(series.Sum(x => (x - mean) * (x - mean)), shared, 1e-11);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void A_wave_goes_mostly_to_the_scale_that_passes_it(int scale)
    {
        var (low, high) = Modwt.PassBand(scale, tr: 1);
        double[] wave = [.. Enumerable.Range(0, 512).Select(time => Math.Sin(Math.Tau * time * (low + high) / 2))];
        Assert.InRange(Of(wave, scale).Sum(x => x * x) / wave.Sum(x => x * x), 0.8, 1);
    }

    [Fact]
    public void A_cubic_trend_leaves_nothing_away_from_the_ends()
    {
        double[] trend = [.. Enumerable.Range(0, 100).Select(time => Math.Pow((time - 30) / 50.0, 3))];
        int reach = Modwt.FilterWidth(2) / 2;
        Assert.All(Of(trend, 2)[reach..^reach], coefficient => Assert.Equal(0, coefficient, 1e-13));
    }

    // In place, as a caller may.
    private static double[] Of(double[] series, int scale)
    {
        var result = (double[])series.Clone();
        Modwt.Coefficients(result, scale, result);
        return result;
    }
}
