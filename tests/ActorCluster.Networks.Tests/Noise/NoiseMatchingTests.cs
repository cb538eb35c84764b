using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ActorCluster.Networks.Tests;

public sealed class NoiseMatchingTests
{
    [Theory]
    [InlineData(100, new[] { 0 })]
    [InlineData(60, new[] { 0 })]
    [InlineData(110, new[] { 5 })]
    [InlineData(111, new[] { 0, 11 })]
    [InlineData(200, new[] { 0, 100 })]
    [InlineData(250, new[] { 0, 75, 150 })]
    public void As_few_windows_as_cover_a_scan_are_evenly_spaced(int timepoints, int[] starts) =>
        Assert.Equal(starts, NoiseMatching.Starts(timepoints, length: 100));

    [Fact]
    public void A_very_long_scan_is_sampled_from_end_to_end()
    {
        int[] starts = NoiseMatching.Starts(50_000, length: 30);
        Assert.Equal((NoiseMatching.MostWindows, 0, 49_970), (starts.Length, starts[0], starts[^1]));
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(19, 1, 19)]
    [InlineData(20, 2, 19)]
    [InlineData(100, 6, 95)]
    public void One_scan_in_twenty_may_be_shorter_or_noisier(int scans, int length, double target)
    {
        int[] values = [.. Enumerable.Range(1, scans).Reverse()];
        Assert.Equal(length, NoiseMatching.CommonLength(values));
        Assert.Equal(target, NoiseMatching.Target([double.NaN, .. values]));
    }

    [Theory]
    [InlineData(8, 50)]
    [InlineData(7, 33)]
    public void The_index_follows_its_definition(int regions, int length)
    {
        double[] scan = Scan(regions, length, seed: 1);
        double[][] series = [.. scan.Chunk(length)];
        double[][] others = [.. series.Select(one => series.Except([one]).Select(other => Correlation.Pearson(one, other)).ToArray())];
        double peak = others.Average(row => row.Max()), mean = others.Average(row => row.Average());
        double[] power = [.. Enumerable.Range(1, length / 2).Select(k => series.Average(one => Power(one, k) / one.Variance()))];
        double independent = 2 * Math.Pow(power.Sum(), 2) / power.Sum(each => each * each);

        Assert.Equal((1 - peak) / ((peak - mean) * Math.Sqrt(independent)), NoiseMatching.Index(scan, regions, length), 1e-12);
    }

    [Theory]
    [InlineData(8, 50)]
    [InlineData(7, 33)]
    public void Noise_has_each_regions_own_spectrum_and_none_of_its_correlations(int regions, int length)
    {
        double[] scan = Scan(regions, length, seed: 2);
        double[][] series = [.. scan.Chunk(length)];

        var draws = Enumerable.Range(0, 200)
            .Select(seed => RegionSpectra.Of(scan, regions).WithRandomPhases(new RandomStream(seed)).Series().Chunk(length).ToArray())
            .ToList();

        Assert.All(draws[0], (noise, region) => Assert.All(
            Enumerable.Range(1, length / 2), k => Assert.Equal(1, Power(noise, k) / Power(series[region], k), 1e-9)));
        Assert.InRange(Correlation.Pearson(series[0], series[2]), 0.3, 1);
        Assert.InRange(draws.Average(noise => Correlation.Pearson(noise[0], noise[2])), -0.05, 0.05);
    }

    [Theory]
    [InlineData(1.05)]
    [InlineData(3)]
    public void The_two_noisy_series_have_the_target_as_their_mean_index(double factor)
    {
        var window = ScanWindow.Cut(Scan(21, 120, seed: 3), 21, 0, 120);

        double[][] noisy = window.WithIndex(factor * window.Index, seed: 1);

        Assert.Equal(factor, noisy.Average(series => NoiseMatching.Index(series, 21, 120)) / window.Index, 0.005);
        Assert.All(window.Series, (value, at) => Assert.Equal(value, (noisy[0][at] + noisy[1][at]) / 2, 1e-12));
        Assert.Equal(noisy, window.WithIndex(factor * window.Index, seed: 1));
        Assert.NotEqual(noisy, window.WithIndex(factor * window.Index, seed: 2));
        Assert.Equal([window.Series, window.Series], window.WithIndex(window.Index / factor, seed: 1));
    }

    [Fact]
    public void A_window_in_which_a_region_is_flat_is_left_out()
    {
        double[] scan = Scan(6, 90, seed: 4);
        scan.AsSpan(0, 30).Fill(1000);

        var matrices = NoiseMatching.Matrices(scan, 6, length: 30, target: 0.2, seed: 1, Connectivity.Pearson).ToList();

        Assert.Equal(4, matrices.Count);
        Assert.All(matrices, matrix => Assert.All(matrix.Values.ToArray(), r => Assert.InRange(r, -1, 1)));
    }

    /// <summary>Two modules of smooth signals, with noise, around 1,000.</summary>
    private static double[] Scan(int regions, int length, int seed)
    {
        var random = new Random(seed);
        double[][] signals = [.. Normal.Samples(random, 0, 1).Take(2 * (length + 1)).Chunk(length + 1)];
        return [.. from region in Enumerable.Range(0, regions)
                   from time in Enumerable.Range(0, length)
                   select 1000 + signals[region % 2][time] + signals[region % 2][time + 1] + Normal.Sample(random, 0, 1)];
    }

    private static double Power(double[] series, int k)
    {
        var waves = series.Select((value, time) => Complex.FromPolarCoordinates(value - series[0], 2 * Math.PI * k * time / series.Length));
        return Math.Pow(waves.Aggregate(Complex.Add).Magnitude, 2);
    }
}
