using System.Text.Json;
using ActorCluster.Networks;

namespace ActorCluster.Formats.Tests;

public sealed class ScreeningTests : Bench
{
    [Theory]
    [InlineData("1", "0.2", "0.5", WeightKind.Correlation)]
    [InlineData("0", "-0.2", "0.5", WeightKind.Correlation)]
    [InlineData("0", "-0.2", "1.0000001", WeightKind.Correlation)]
    [InlineData("0", "-0.2", "1.5", WeightKind.FisherZ)]
    [InlineData("Inf", "0.2", "0.5", WeightKind.FisherZ)]
    [InlineData("0", "0.2", "0.5", WeightKind.Strength)]
    [InlineData("NaN", "20", "50", WeightKind.Strength)]
    public void Weights_are_told_from_the_values(string diagonal, string low, string high, WeightKind expected)
    {
        var study = Load(Save($"{diagonal},{low},{high}\n{low},{diagonal},0.3\n{high},0.3,{diagonal}"));
        Assert.Equal(expected, study.Weighting.Kind);
        Assert.Contains(study.Decisions,
            decision => decision.StartsWith($"Weights: {OptionNames.Of(expected)}", StringComparison.Ordinal));
    }

    [Fact]
    public void Weights_are_decided_once_for_the_study_and_every_profile_follows()
    {
        var study = Load(Save("0,.2,.4\n.2,0,0\n.4,0,0"), Save("0,-.2,.4\n-.2,0,.4\n.4,.4,0"));
        Assert.Equal(WeightKind.Correlation, study.Weighting.Kind);
        Assert.Equal((3, 0), (study.Networks[0].Profile.Value.Edges, study.Networks[0].Profile.Value.TiedEdges));
        Assert.Equal(0.6, study.Networks[0].Profile.Value.WeightedCost, 12);
        Refuses(() => Load(new InputOptions { Weights = WeightKind.Distance }, Folder["n2.dat"]), "line 1, column 2", "-0.2");
    }

    [Theory]
    [InlineData(Symmetrize.Mean, 3, 4)]
    [InlineData(Symmetrize.Max, 4, 8)]
    [InlineData(Symmetrize.Min, 2, 0)]
    public void A_directed_network_is_made_symmetric_on_request(Symmetrize rule, double both, double oneWay)
    {
        var options = new InputOptions { Symmetrize = rule };
        Assert.Equal([both, oneWay, 5], Values(Load(options, Save("0 2 8\n4 0 5\n0 5 0"))));
        Assert.Equal([both, oneWay, 5], Values(Load(options, Save("a b 2\nb a 4\na c 8\nb c 5\nc b 5"))));
    }

    [Fact]
    public void Halves_that_differ_by_rounding_are_averaged() =>
        Assert.Equal([1000.000244140625, 8, 5], Values(Load(Save("0 1000 8\n1000.00048828125 0 5\n8 5 0"))));

    [Fact]
    public void A_region_that_many_miss_is_dropped_and_a_network_that_misses_another_is_excluded()
    {
        // Region 2 is missing in 10% of the networks; region 5 in exactly 5%, which is not more than the limit.
        string[] files = [.. Enumerable.Range(0, 20).Select(seed => Save((seed switch
        {
            0 => Sample.Correlations(seed, 6).Without(1),
            1 => Sample.Correlations(seed, 6).Map((a, b, value) => a == 1 || b == 1 ? 0 : value),
            2 => Sample.Correlations(seed, 6).Without(4),
            _ => Sample.Correlations(seed, 6),
        }).Text()))];
        var study = Load(files);
        Assert.Equal(["1", "3", "4", "5", "6"], study.Regions.Select(region => region.Name));
        Assert.Equal(new DroppedRegion("2", "missing in 2 of 20 networks"), Assert.Single(study.DroppedRegions));
        Assert.Equal("misses region 5", Assert.Single(study.Networks, network => network.Exclusion is not null).Exclusion);
        Assert.All([0, 1, 3, 19],
            index => Assert.Equal(NetworkProfile.Of(Matrix(study, index), study.Weighting), study.Networks[index].Profile));
        Assert.Equal(4, Load(new InputOptions { MaxMissing = 0 }, files).Regions.Length);
    }

    [Fact]
    public void Regions_are_matched_by_name_in_the_first_networks_order()
    {
        var study = Load(
            Save(",A,B,C,D\nA,1,.1,.2,.3\nB,.1,1,.4,.5\nC,.2,.4,1,.6\nD,.3,.5,.6,1"),
            Save("d,c ,b,a\n1,.6,.5,.3\n.6,1,.4,.2\n.5,.4,1,.1\n.3,.2,.1,1"),
            Save(",A,B,C,D\nD,.3,.5,.6,1\nA,1,.1,.2,.3\nB,.1,1,.4,.5\nC,.2,.4,1,.6"));
        Assert.Equal(["A", "B", "C", "D"], study.Regions.Select(region => region.Name));
        Assert.All([0, 1, 2], index => Assert.Equal([.1, .2, .3, .4, .5, .6], Values(study, index)));
        Assert.Equal("C", Assert.Single(Load(Folder["n1.dat"], Save("D,B,A\n1,.5,.3\n.5,1,.1\n.3,.1,1")).DroppedRegions).Name);
        Refuses(() => Load(Folder["n1.dat"], Save(Sample.Correlations(1, 4).Text(",", ["W", "X", "Y", "Z"]))), "n5.dat",
            "not those of n1");
    }

    [Fact]
    public void Numbers_are_names_where_an_atlas_has_gaps_and_places_where_they_only_count()
    {
        var matrix = Sample.Correlations(1, 5);
        string Gapped() => Save(Sample.Correlations(2, 4).Text("\t", ["#1", "#2", "#4", "#5"]));
        var study = Load(Gapped(), Gapped(), Save(matrix.Text("\t", ["#1", "#2", "#3", "#4", "#5"])));
        Assert.Equal("3", Assert.Single(study.DroppedRegions).Name);
        Assert.Equal(matrix.Without(2).Upper().Where(double.IsFinite), Values(study, 2));
        Assert.Equal(matrix.Upper(), Values(Load(Save(matrix.Text()), Save(MatrixForms.Own["edge list"](matrix))), 1));
    }

    [Fact]
    public void Edge_lists_share_all_their_labels_and_stop_at_the_sparsest()
    {
        string[] files = [Save("r10 r2 4\nr2 r1 5\nr1 r10 6\nr1 r1 9"), Folder.Write("thin.txt", "r3 r1 7\nr3 r2 1")];
        var study = Load(new InputOptions { Costs = [CostDomain.Whole, new(0, 0.2m), new(1, 1)] }, files);
        Assert.Equal(["r1", "r2", "r3", "r10"], study.Regions.Select(region => region.Name));
        Assert.Equal([new(1, 2), new(1, 1), new LevelRange(2, 2)], study.Domains.Select(domain => domain.Levels));
        Assert.Equal(("thin", 2.5), (study.SparsestNetwork, study.Networks[0].Profile.Value.WeightedCost));

        var half = new InputOptions { Costs = [new(0, 0.5m)] };
        Refuses(() => Load(half, files), "thin.txt", "0.3333");
        Assert.Equal([true, false],
            Load(half with { SkipBad = true }, files).Networks.Select(network => network.Exclusion is null));
        Refuses(() => Load(new InputOptions { Costs = [new(0.01m, 0.1m)] }, files), "holds no level");
    }

    [Fact]
    public void Ties_get_a_warning_only_if_their_order_matters()
    {
        Warns(Load(Save(Sample.Correlations(1, 12).Map((_, _, value) => Math.Round(value, 1)).Text())), "n1:", "tie order");

        // The last two edges of a dense network change nothing in either order.
        var harmless = Load(
            Save(Sample.Correlations(1, 12).Map((a, b, value) => a + b is 1 or 2 && a != b ? -0.99 : value).Text()));
        Assert.Equal(2, harmless.Networks[0].Profile.Value.TiedEdges);
        Assert.Empty(harmless.Warnings);
    }

    [Fact]
    public void What_may_mislead_gets_a_warning()
    {
        var matrix = Sample.Correlations(1, 5);
        Warns(Load(Save(matrix.Text()), Save(Writers.Npy(matrix))), "n2:", "duplicates of n1");
        Warns(Load(Save(Sample.Series(1, 12, 4).Text())), "very short");
        Warns(Load(Save(matrix.Text()), Save(Sample.Series(1, 40, 5).Text())), "mixes");
        Warns(Load(Save("0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0")), "--layout matrix");
        Assert.Equal(4, Load(new InputOptions { Layout = Layout.Matrix }, Save("0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0"))
            .Regions.Length);
    }

    [Fact]
    public void A_frame_fixes_regions_levels_and_weights_for_each_site()
    {
        string[] files = [Save(Sample.Correlations(1, 6).Without(0).Text()), Save(Sample.Correlations(2, 6).Text())];
        var whole = Load(new InputOptions { Negative = NegativeWeights.Drop }, files);
        var frame = JsonSerializer.Deserialize<StudyFrame>(JsonSerializer.Serialize(StudyFrame.Of(whole), CostintJson.Options),
            CostintJson.Options);
        var site = Load(new InputOptions { Frame = frame }, files[1], Save(Sample.Correlations(3, 6).Without(2).Text()));
        Assert.Equal(whole.Regions.ToArray(), site.Regions.ToArray());
        Assert.Equal((whole.Domains[0], whole.Networks[1].Profile), (site.Domains[0], site.Networks[0].Profile));
        Assert.Equal("misses region 3", site.Networks[1].Exclusion);
        Refuses(() => Load(new InputOptions { Frame = frame }, Save(Sample.Correlations(3, 7).Text())), "the protocol has 6");
        Refuses(() => Load(new InputOptions { Frame = frame with { Regions = [] } }, files), "protocol");
    }

    [Fact]
    public void A_second_run_touches_no_matrix_and_says_the_same_on_any_number_of_threads()
    {
        string[] files = [.. Enumerable.Range(0, 30).Select(seed =>
            Save(MatrixForms.Labelled(Sample.Correlations(seed, 9).Map((_, _, value) => Math.Round(value, 2))
                .Without(seed % 10 == 0 ? [3] : []))))];
        string Json(IStudyStore store, int threads) =>
            JsonSerializer.Serialize(StudyLoader.Load(new InputOptions { Inputs = [.. files] }, store, threads,
                CancellationToken.None), CostintJson.Options);
        string first = Json(this, 7);
        StoreCalls = (0, 0);
        Assert.Equal(first, Json(this, 3));
        Assert.Equal((0, files.Length + 2), StoreCalls);
        using var fresh = new TemporaryStudyStore();
        Assert.Equal(first, Json(fresh, 1));
    }

    [Fact]
    public void Each_matrix_is_handled_once_unless_its_file_or_its_options_change()
    {
        string file = Save(Sample.Series(1, 40, 30).Text());
        Load(file);
        Assert.Equal((1, 2), StoreCalls);
        Assert.Equal(40, Load(new InputOptions { Layout = Layout.RegionsByTime }, file).Regions.Length);
        File.WriteAllText(file, Sample.Series(1, 40, 6).Text());
        Assert.Equal(6, Load(file).Regions.Length);
    }

    [Fact]
    public void Loading_can_be_cancelled() => Assert.Throws<OperationCanceledException>(
        () => StudyLoader.Load(new InputOptions { Inputs = [Save("1,.5\n.5,1")] }, this, 2,
            new CancellationToken(canceled: true)));
}
