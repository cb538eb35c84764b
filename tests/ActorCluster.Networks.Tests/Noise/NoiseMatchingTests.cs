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
        NoiseLevel[] levels = [new(double.NaN, double.NaN, 1), .. values.Select(each => new NoiseLevel(each, each / 128.0, 1))];
        Assert.Equal(new NoiseTarget(length, target, target / 128), NoiseMatching.Target(length, levels));
    }

    [Theory]
    [InlineData(8, 50)]
    [InlineData(7, 33)]
    public void The_index_follows_its_definition(int regions, int length)
    {
        double[] scan = Scan(regions, length, seed: 1);
        double[][] series = [.. scan.Chunk(length)];
        var others = Array.ConvertAll(series, one => series.Except([one]).Select(other => Correlation.Pearson(one, other)));
        double peak = others.Average(row => row.Max()), mean = others.Average(row => row.Average());
        var scores = Array.ConvertAll(series, one => Array.ConvertAll(one, x => (x - one.Mean()) / one.StandardDeviation()));
        var own = Array.ConvertAll(scores, one => one.Select((x, time) => x - scores.Average(each => each[time])).ToArray());
        double[] power = [.. Enumerable.Range(1, length / 2).Select(k => own.Average(one => Power(one, k)))];
        double independent = 2 * Math.Pow(power.Sum(), 2) / power.Sum(each => each * each);

        double expected = (1 - peak) / ((peak - mean) * Math.Sqrt(independent));
        Assert.Equal(expected, NoiseMatching.LevelOf(scan, regions, length).Index, 1e-11);
    }

    [Theory]
    [InlineData(8, 50)]
    [InlineData(7, 33)]
    public void Noise_has_each_regions_own_spectrum_and_none_of_its_correlations(int regions, int length)
    {
        double[] scan = Scan(regions, length, seed: 2);
        double[][] series = [.. scan.Chunk(length)];

        var spectra = RegionSpectra.Of(scan, regions);
        var draws = Enumerable.Range(0, 200)
            .Select(seed => spectra.WithRandomPhases(new RandomStream(seed)).Series().Chunk(length).ToArray())
            .ToList();

        Assert.All(draws[0], (noise, region) => Assert.All(
            Enumerable.Range(1, length / 2), k => Assert.Equal(1, Power(noise, k) / Power(series[region], k), 1e-9)));
        Assert.InRange(Correlation.Pearson(series[0], series[2]), 0.3, 1);
        Assert.InRange(draws.Average(noise => Correlation.Pearson(noise[0], noise[2])), -0.05, 0.05);
    }

    [Theory]
    [InlineData(1.05)]
    [InlineData(3)]
    public void The_two_noisy_series_have_the_targets_index_and_mean_correlation(double factor)
    {
        var window = ScanWindow.Cut(Scan(41, 200, seed: 3), 41, 0, 200);
        var target = new NoiseTarget(200, factor * window.Level.Index, MeanCorrelation: 0.5);

        double[][] noisy = window.BroughtTo(target, seed: 1);

        var levels = Array.ConvertAll(noisy, series => NoiseMatching.LevelOf(series, 41, 200));
        Assert.Equal(1, levels.Average(level => level.Index) / target.Index, 0.06);
        Assert.Equal(0.5, levels.Average(level => level.MeanCorrelation), 0.01);
        Assert.All(window.Series, (value, at) => Assert.Equal(value, (noisy[0][at] + noisy[1][at]) / 2, 1e-12));
        Assert.Equal(noisy, window.BroughtTo(target, seed: 1));
        Assert.NotEqual(noisy, window.BroughtTo(target, seed: 2));

        var withoutGlobal = window.BroughtTo(target with { MeanCorrelation = 0 }, seed: 1);
        Assert.Equal(1, withoutGlobal.Average(series => NoiseMatching.LevelOf(series, 41, 200).Index) / target.Index, 0.005);
    }

    [Fact]
    public void A_scan_that_is_past_the_target_stays_as_it_is()
    {
        double[] scan = Scan(6, 90, seed: 4);
        var own = NoiseMatching.Target(90, [NoiseMatching.LevelOf(scan, 6, 90)]);

        Assert.Equal(own, NoiseTarget.Parse(own.ToString()));
        Assert.Empty(NoiseMatching.Matrices(scan, 6, own, seed: 1, Connectivity.Pearson));
    }

    [Fact]
    public void A_window_in_which_a_region_is_flat_is_left_out()
    {
        double[] scan = Scan(6, 90, seed: 4);
        scan.AsSpan(0, 30).Fill(1000);

        var matrices = NoiseMatching.Matrices(scan, 6, new NoiseTarget(30, 0.2, 0.5), seed: 1, Connectivity.Pearson).ToList();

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
        double step = 2 * Math.PI * k / series.Length;
        var waves = series.Select((value, time) => Complex.FromPolarCoordinates(value - series[0], step * time));
        return Math.Pow(waves.Aggregate(Complex.Add).Magnitude, 2);
    }
}
