using ActorCluster.Networks;

namespace ActorCluster.Formats.Tests;

public sealed class SeriesTests : Bench
{
    [Theory]
    [InlineData(3, 2)]
    [InlineData(50, 7)]
    [InlineData(33, 16)]
    [InlineData(120, 45)]
    public void Correlations_have_the_bits_of_a_plain_loop_in_two_passes(int times, int regions)
    {
        var series = Sample.Series(times, times, regions);
        Assert.Equal(Plain(series.Transposed().Rows()), Values(Load(Save(series.Text()))));
    }

    [Theory]
    [InlineData(-600)]
    [InlineData(600)]
    public void The_unit_of_a_series_changes_nothing(int power)
    {
        var series = Sample.Series(1, 30, 5);
        Assert.Equal(Plain(series.Transposed().Rows()),
            Values(Load(Save(series.Map((_, _, value) => Math.ScaleB(value, power)).Text()))));
    }

    [Fact]
    public void Censored_time_points_are_skipped_and_a_constant_or_a_gap_is_a_missing_region()
    {
        var series = Sample.Series(1, 40, 6)
            .Map((time, region, value) => time % 10 == 0 || (time, region) == (7, 4) ? double.NaN : region == 1 ? 0.1 : value);
        var study = Load(Save(series.Text("\t").Replace("NaN", "n/a")));
        Assert.Equal(["2", "5"], study.DroppedRegions.Select(region => region.Name));
        Assert.Equal(36, study.Networks[0].Timepoints);
        Assert.Equal(Plain([.. series.Transposed().Rows().Where((_, region) => region is not (1 or 4))
            .Select(one => one.Where(double.IsFinite).ToArray())]), Values(study));
    }

    [Fact]
    public void Blocks_are_cut_from_the_wavelet_coefficients_and_joined_by_condition()
    {
        var series = Sample.Series(1, 64, 5);
        var study = Load(new InputOptions { Band = new(0.09, 0.17), Tr = 0.72, Delay = 0.72 },
            Task(series.Text(), "0,7.2,10-back", "14.4,3.6,2-back", "28.8,2.16,2-back", "9,1,n/a"));
        var coefficients = series.Transposed().Rows();
        Array.ForEach(coefficients, one => Modwt.Coefficients(one, 3, one));
        Assert.Equal(["2-back", "10-back"], Column(study, "condition"));
        Assert.Equal(Plain([.. coefficients.Select(one => (double[])[.. one[21..26], .. one[41..44]])]), Values(study, 0));
        Assert.Equal(Plain([.. coefficients.Select(one => one[1..11])]), Values(study, 1));
        Warns(study, "series_2-back", "few independent values");
    }

    [Fact]
    public void An_empty_row_keeps_its_place_in_time()
    {
        var series = Sample.Series(1, 20, 4);
        string text = series.Map((time, _, value) => time is 0 or 6 ? double.NaN : value).Text(",", ["a", "b", "c", "d"])
            .Replace("NaN", "");
        var study = Load(new InputOptions { Tr = 1 }, Task(text, "5,5,go"));
        Assert.Equal(Plain([.. series.Transposed().Rows().Select(one => (double[])[one[5], .. one[7..10]])]), Values(study));
    }

    [Fact]
    public void Options_that_cannot_apply_are_refused_and_a_short_series_gets_a_warning()
    {
        var (series, band) = (Save(Sample.Series(1, 60, 4).Text()), new InputOptions { Band = new(0.01, 0.03), Tr = 2 });
        Warns(Load(band, series), "too short for wavelet scale 4");
        Refuses(() => Load(band with { Tr = null }, series), "--tr");
        Refuses(() => Load(band with { Tr = 2000 }, series), "seconds");
        Refuses(() => Load(band with { Band = new(1, 2) }, series), "0.25 Hz");
        Refuses(() => Load(band, Save(Sample.Correlations(1, 4).Text())), "--band needs time series");
        Refuses(() => Load(new InputOptions { Weights = WeightKind.Strength }, series), "time series give correlations");
        Refuses(() => Load(Task(File.ReadAllText(series), "0,9,a")), "--tr");
        Refuses(() => Load(band, Task(File.ReadAllText(series), "0,soon,a")), "events.csv, line 2, column 2", "'soon'");
        Refuses(() => Load(band, Task(File.ReadAllText(series), "0,20,a", "30.5,1,b")), "network b", "0 time points");
    }

    private static double[] Plain(double[][] regions)
    {
        static double Dot(double[] x, double[] y) => x.Zip(y).Aggregate(0.0, (sum, pair) => sum + (pair.First * pair.Second));
        var centred = Array.ConvertAll(regions,
            one => Array.ConvertAll(one, value => value - (one.Aggregate(0.0, (sum, next) => sum + next) / one.Length)));
        return [.. centred.SelectMany((x, index) =>
            centred.Skip(index + 1).Select(y => Math.Clamp(Dot(x, y) / Math.Sqrt(Dot(x, x) * Dot(y, y)), -1, 1)))];
    }

    private string Task(string series, params string[] events)
    {
        Folder.Write("series.csv", series);
        Folder.Write("events.csv", string.Join('\n', ["onset,duration,trial_type", .. events]));
        return Folder.Write("study.csv", "file,events\nseries.csv,events.csv");
    }
}
