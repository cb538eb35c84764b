using ActorCluster.Networks;
using MathNet.Numerics.LinearAlgebra;

namespace ActorCluster.Formats.Tests;

/// <summary>What is done to series and matrices between reading and ranking.</summary>
public sealed class PreparationTests : Bench
{
    private static readonly InputOptions WideBand = new() { Band = new(0.01, 0.1), Tr = 2 };

    [Theory]
    [InlineData(100)]
    [InlineData(101)]
    public void A_wide_band_keeps_all_of_its_frequencies_and_no_other(int length)
    {
        // The regions share a wave at the band's lower edge, and each has one inside it and one outside. None has a slope.
        double Wave(int cycles, int time) => Math.Cos(2 * Math.PI * cycles * (time + 0.5) / length);
        var series = Sample.Table(length, 3, (time, region) =>
            Wave(length - 98, time) + Wave(20 - region, time) + (9 * Wave(21 + region, time)) + (region * time));
        var study = Load(WideBand, Save(series.Text(",", ["a", "b", "c"])));
        Assert.All(Values(study), r => Assert.Equal(0.5, r, 12));
        Assert.True(study.FourierBand);
    }

    [Fact]
    public void A_protocol_of_an_earlier_release_keeps_its_wavelet_scale()
    {
        string file = Save(Sample.Signals(1, 0, 100, 5).Text());
        var earlier = StudyFrame.Of(Load(WideBand, file)) with { FourierBand = null };
        Assert.Equal(Values(Load(WideBand with { Band = new(0.06, 0.125) }, file)),
            Values(Load(WideBand with { Frame = earlier }, file)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Volumes_that_XCP_D_marks_are_skipped_whether_it_filled_them_in_or_cut_them(bool filtered)
    {
        var options = filtered ? WideBand : new InputOptions();
        var series = Sample.Signals(1, 0, 80, 4);
        bool IsMarked(int time) => time is 0 or 30 or 31 or 79;
        Folder.Write("sub-1_task-a_outliers.tsv",
            "framewise_displacement\n" + string.Concat(Enumerable.Range(0, 80).Select(time => IsMarked(time) ? "1\n" : "0\n")));
        Study With(IEnumerable<double[]> rows) => Load(options, Folder.Write(
            "sub-1_task-a_space-fsLR_seg-A_stat-mean_timeseries.tsv",
            string.Concat(rows.Select(row => string.Join('\t', row) + "\n"))));
        var blanked = series.Map((time, _, value) => IsMarked(time) ? double.NaN : value);
        double[] expected = Values(Load(options, Save(blanked.Text())));
        foreach (var study in new[] { With(series.Rows()), With(series.Rows().Where((_, time) => !IsMarked(time))) })
        {
            Assert.Equal(expected, Values(study));
            Assert.Equal((76, 1), (study.Networks[0].Timepoints, study.CensoredNetworks));
        }

        Refuses(() => With(series.Rows()[2..]), "78 time points", "outliers.tsv has 80");
    }

    [Fact]
    public void Partial_correlations_are_those_of_the_shrunk_covariance_of_the_kept_regions()
    {
        var options = new InputOptions { Connectivity = Connectivity.Partial };
        var series = Sample.Signals(1, 0, 60, 12);
        string lacksLast = Save(Sample.Signals(1, 1, 60, 12).Map((_, region, value) => region == 11 ? 0 : value).Text());
        var study = Load(options, Save(series.Text()), lacksLast);

        var scores = Matrix<double>.Build.DenseOfColumnVectors(Matrix<double>.Build.DenseOfArray(series)
            .EnumerateColumns().Take(11).Select(one => (one - one.Average()).Normalize(2) * Math.Sqrt(60)));
        var (sample, identity) = (scores.TransposeThisAndMultiply(scores) / 60, Matrix<double>.Build.DenseIdentity(11));
        double variance = scores.EnumerateRows().Sum(row => Math.Pow((row.OuterProduct(row) - sample).FrobeniusNorm() / 60, 2));
        double shrinkage = variance / Math.Pow((sample - identity).FrobeniusNorm(), 2);
        var inverse = (((1 - shrinkage) * sample) + (shrinkage * identity)).Inverse();
        var partial = Sample.Table(11, 11, (a, b) => -inverse[a, b] / Math.Sqrt(inverse[a, a] * inverse[b, b]));
        Assert.Equal(partial.Upper(), Values(study), (one, other) => Math.Abs(one - other) < 1e-12);
        Refuses(() => Load(options, Save(Sample.Counts(1, 4).Text())), "time series");
    }

    [Fact]
    public void A_consensus_makes_rare_edges_absent_everywhere()
    {
        string[] files = [Save("a b 1\nb c 2\na c 3\nc d 9"), Save("a b 4\nb c 5"), Save("a b 6\na c 7\nb d 8")];
        var study = Load(new InputOptions { Consensus = 0.5m }, files);
        Assert.Equal([1, 3, 0, 2, 0, 0], Values(study));
        Assert.Equal([3, 2, 2], study.Networks.Select(network => network.Profile.Value.Edges));
        Assert.Equal([1, 3, 0, 2, 0, 9], Values(Load(files)));
        Refuses(() => Load(new InputOptions { Consensus = 50 }, files), "fraction");
    }

    [Fact]
    public void Connecting_puts_the_spanning_tree_first()
    {
        string file = Save("a b 9\nb c 8\na c 7\nd e 6\nc d 5\nb d 4");
        var study = Load(new InputOptions { Connect = true }, file);
        var ranked = RankedNetwork.Rank(Matrix(study), study.Weighting);
        Assert.Equal([9, 8, 6, 5, 7, 4], Enumerable.Range(1, 6).Select(ranked.WeightAt));
        Assert.Equal((new LevelRange(4, 6), 0.4), (study.Domains[0].Levels, study.Networks[0].Profile.Value.ConnectedCost));
        Assert.Equal(0.5, Load(file).Networks[0].Profile.Value.ConnectedCost);
        Refuses(() => Load(new InputOptions { Connect = true, Costs = [new(0, 0.3m)] }, file), "--connect needs 4 edges");
        Refuses(() => Load(new InputOptions { Connect = true }, Save("a b 9\nb c 8\na c 7\nd e 6")), "no spanning tree");
    }

    [Theory]
    [InlineData(new[] { 3, 2, 5, 5 }, "axis2")]
    [InlineData(new[] { 3, 5, 5, 2 }, "axis4")]
    public void A_fourth_axis_becomes_a_covariate(int[] shape, string bands)
    {
        double[][] matrices = [.. Enumerable.Range(0, 6).Select(seed => Sample.Correlations(seed, 5).Flat())];
        var values = bands == "axis2" ? matrices.SelectMany(matrix => matrix)
            : Enumerable.Range(0, 150).Select(at => matrices[(at / 50 * 2) + (at % 2)][at % 50 / 2]);
        string file = Save(Writers.Npy("<f8", shape, values));
        foreach (bool byOrder in new[] { true, false })
        {
            var study = Load(new InputOptions { Participants = Save("id,group\n1,a\n2,b\n3,c"), ByOrder = byOrder }, file);
            Assert.Equal(("121212", "aabbcc"), (string.Concat(Column(study, bands)), string.Concat(Column(study, "group"))));
            Assert.Equal(Sample.Correlations(3, 5).Upper(), Values(study, 3));
        }
    }
}
