using System.Text.RegularExpressions;
using ActorCluster.Networks;

namespace ActorCluster.Formats.Tests;

/// <summary>A doubtful reading is refused, and the option that the refusal names gives the right one.</summary>
public sealed class RefusalTests : Bench
{
    private static readonly double[,] Scan = Sample.Pearson(Sample.Signals(1, 0, 200, 45));

    [Fact]
    public void Distances_are_not_taken_for_strengths()
    {
        string file = Save(Scan.Map((_, _, r) => 1 - r).Text());
        Refuses(() => Load(file), "--weights distance");
        Assert.Equal(WeightKind.Distance, Load(new InputOptions { Weights = WeightKind.Distance }, file).Weighting.Kind);
        Assert.Equal(WeightKind.Strength, Load(Save(Scan.Map((a, b, r) => a == b ? 0 : 1 + r).Text())).Weighting.Kind);
    }

    [Fact]
    public void Covariances_and_their_inverse_become_correlations()
    {
        var signed = Scan.Map((a, b, r) => (a == 0) != (b == 0) ? -r : r);
        string covariance = Save(signed.Map((a, b, r) => r * (a + 1) * (b + 1)).Text());
        Refuses(() => Load(covariance), "Add --weights covariance");
        var study = Load(new InputOptions { Weights = WeightKind.Covariance }, covariance);
        Assert.Equal(WeightKind.Correlation, study.Weighting.Kind);
        Assert.Equal(signed.Upper(), Values(study), Close);

        string precision = Save("4,-3,0\n-3,9,-6\n0,-6,16");
        Refuses(() => Load(precision), "Add --weights precision");
        Assert.Equal([0.5, 0, 0.5], Values(Load(new InputOptions { Weights = WeightKind.Precision }, precision)));
        Refuses(() => Load(new InputOptions { Weights = WeightKind.Covariance }, Save(Sample.Counts(1, 5).Text())), "definite");
    }

    [Fact]
    public void Covariances_in_a_vector_may_have_their_diagonal_over_root_two()
    {
        var scaled = Scan.Map((a, b, r) => r * (a + 1) * (b + 1) / (a == b ? Math.Sqrt(2) : 1));
        var options = new InputOptions
        {
            Layout = Layout.RowPerNetwork,
            Triangle = TriangleOrder.LowerDiagonal,
            Weights = WeightKind.Covariance,
        };
        string row = string.Join(',', scaled.Rows().SelectMany((values, a) => values[..(a + 1)]));
        Assert.Equal(Scan.Upper(), Values(Load(options, Save(row))), Close);
    }

    [Fact]
    public void Thresholded_correlations_rescaled_z_and_mixed_kinds_need_their_option()
    {
        string cut = Save(Scan.Map((_, _, r) => r > 0.3 ? r : 0).Text());
        Refuses(() => Load(cut), "exactly zero", "--negative drop");
        Assert.Equal(Scan.Upper().Count(r => r > 0.3),
            Load(new InputOptions { Negative = NegativeWeights.Drop }, cut).Networks[0].Profile.Value.Edges);
        Refuses(() => Load(Save(Scan.Map((a, b, r) => a == b ? 0 : 12 * Math.Atanh(r)).Text())), "past ±4", "--weights strength");
        string z = Save(Scan.Map((_, _, r) => Math.Atanh(r)).Text());
        Assert.Equal(WeightKind.FisherZ, Load(z).Weighting.Kind);
        Refuses(() => Load(z, Save(Scan.Text())), "its values are correlations", "--match");
    }

    [Fact]
    public void Ties_that_fill_a_domain_are_refused_with_one_that_ends_before_them()
    {
        string file = Save(Scan.Map((a, b, r) => a == b ? 0 : r > 0.3 ? 10 * r : 1).Text());
        var strengths = new InputOptions { Weights = WeightKind.Strength };
        var shorter = Load(strengths with { Costs = CostsIn(() => Load(strengths, file)) }, file);
        Assert.InRange(Scan.Upper().Count(r => r > 0.3) - shorter.Domains[0].Levels.Last, 0, 1);
        Assert.False(shorter.TiesWaived);
        Assert.True(Load(strengths with { AsWritten = AsWritten.Ties }, file).TiesWaived);
        Refuses(() => Load(Save(Scan.Map((_, _, r) => r > 0.2 ? 1 : 0).Text())), "binary", "--as-written ties");
    }

    [Fact]
    public void One_sparse_network_does_not_cut_the_others_short()
    {
        string[] files = [.. new[] { 0.1, 0.11, 0.58, 0.12 }
            .Select(cut => Save(Scan.Map((a, b, r) => a != b && r > cut ? r : 0).Text()))];
        Refuses(() => Load(files), "n3.dat", "--skip-bad");
        Assert.Equal("n4", Load(new InputOptions { SkipBad = true }, files).SparsestNetwork);
        var all = Load(new InputOptions { Costs = CostsIn(() => Load(files)) }, files);
        Assert.All(all.Networks, network => Assert.Null(network.Exclusion));
    }

    [Theory]
    [InlineData(120, 40)]
    [InlineData(40, 120)]
    public void Filtering_shows_which_way_time_runs(int times, int regions)
    {
        var raw = Sample.Signals(2, 0, times + 3, regions);
        var series = Sample.Table(times, regions, (time, region) =>
            (50 * (region % 7)) + raw[time, region] + (3 * (raw[time + 1, region] + raw[time + 2, region]))
            + raw[time + 3, region]);
        Assert.Equal(times, Load(Save(series.Text())).Networks[0].Timepoints);
        Refuses(() => Load(Save(series.Transposed().Text())), "columns seem to be time", "--layout regions-by-time");
    }

    [Fact]
    public void A_wide_table_needs_a_sign_that_its_rows_are_time()
    {
        var series = Sample.Signals(2, 0, 40, 50);
        Refuses(() => Load(Save(series.Text())), "wider than long", "--layout timeseries");
        Assert.Equal(50, Load(new InputOptions { Layout = Layout.Timeseries }, Save(series.Text())).Regions.Length);
        Assert.Equal(50, Load(Folder.Write("sub-1_atlas-A_timeseries.tsv", series.Text("\t"))).Regions.Length);
        Assert.Empty(Load(Save(series.Text("\t", [.. Enumerable.Range(1, 50).Select(region => $"#{region}")]))).Warnings);
    }

    [Theory]
    [InlineData("case", "a", "Oslo_0")]
    [InlineData("ID", "a", "50")]
    [InlineData("", "lh_cuneus_thickness", "")]
    public void A_row_for_each_subject_is_sent_to_the_covariance_command(string ids, string region, string prefix)
    {
        string header = string.Join(',', Enumerable.Range(0, 7).Select(column => $"{(char)('k' + column)}{region}"));
        string rows = StudyForms.Led(Sample.Series(1, 40, 7), row => $"{prefix}{3 * row}");
        Refuses(() => Load(Save($"{ids},{header}\n{rows}")), "costint covariance");
    }

    [Fact]
    public void A_column_of_times_is_no_region()
    {
        var series = Sample.Series(1, 40, 5);
        Assert.Equal(4, Load(Save(series.Map((time, at, value) => at == 0 ? 0.72 * time : value).Text())).Regions.Length);
        Refuses(() => Load(Save(series.Map((time, at, value) => at == 0 ? Math.Sqrt(time) : value).Text())), "only rises");
    }

    [Fact]
    public void Labels_that_differ_in_case_and_a_triangle_with_no_diagonal_are_asked_about()
    {
        string edges = Save("a b 1\nb c 2\nc A 3\nA b 4");
        Refuses(() => Load(edges), "A, a", "--layout edge-list");
        Assert.Equal(4, Load(new InputOptions { Layout = Layout.EdgeList }, edges).Regions.Length);
        Refuses(() => Load(Save(".1\n.2,.3\n.4,.5,.6\n.7,.8,.9,.15")), "longest diagonal", "--layout matrix");
    }

    private static bool Close(double one, double other) => Math.Abs(one - other) < 1e-12;

    private static ImmutableArray<CostDomain> CostsIn(Func<object> load) =>
        [CostDomain.Parse(Regex.Match(Assert.Throws<InputException>(load).Message, "--costs ([0-9.:]*[0-9])").Groups[1].Value)];
}
