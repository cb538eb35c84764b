using System.Text.RegularExpressions;
using ActorCluster.Networks;

namespace ActorCluster.Formats.Tests;

/// <summary>What the values, and the names beside them, say for or against a reading.</summary>
public sealed class EvidenceTests : Bench
{
    private static readonly MatWriter Mat = new();
    private static readonly InputOptions ByRow = new() { Layout = Layout.RowPerNetwork },
        ByColumn = new() { Layout = Layout.ColumnPerNetwork };
    private static readonly double[][,] Scans =
        [.. Enumerable.Range(0, 3).Select(subject => Sample.Pearson(Sample.Signals(1, subject, 60, 20)))];

    [Theory]
    [InlineData(TriangleOrder.Upper, "valid correlation matrix")]
    [InlineData(TriangleOrder.Lower, "valid correlation matrix")]
    [InlineData(TriangleOrder.UpperDiagonal, "constant diagonal")]
    [InlineData(TriangleOrder.LowerDiagonal, "constant diagonal")]
    public void Correlations_tell_their_order_and_contradict_a_wrong_one(TriangleOrder order, string why)
    {
        string file = Save(StudyForms.Vectors(Scans, order).Text());
        var study = Load(ByRow, file);
        Assert.Equal(Scans[2].Upper(), Values(study, 2));
        Assert.Contains(why, study.Networks[0].Reading);
        Assert.Empty(study.Warnings);
        Warns(Load(ByRow with { Triangle = order == TriangleOrder.Upper ? TriangleOrder.Lower : TriangleOrder.Upper }, file),
            $"but is {OptionNames.Of(order)}");
    }

    [Fact]
    public void A_missing_region_tells_the_order_and_without_evidence_it_is_asked_for()
    {
        var counts = Sample.Counts(1, 8);
        Assert.Equal(counts.Without(2).Upper().Where(double.IsFinite),
            Values(Load(ByRow, Save(StudyForms.Vectors([counts.Without(2)], TriangleOrder.Lower).Text()))));
        string upper = Save(StudyForms.Vectors([counts], TriangleOrder.Upper).Text());
        Refuses(() => Load(ByRow, upper), "do not show the order", "--triangle upper");
        Assert.Equal(counts.Upper(), Values(Load(ByRow with { Triangle = TriangleOrder.Upper }, upper)));
        Refuses(() => Load(ByRow, Save(StudyForms.Vectors([counts.Without(2)], TriangleOrder.Lower).Text()),
            Save(StudyForms.Vectors([counts], TriangleOrder.Lower).Text())), "Other networks show --triangle lower");
        Refuses(() => Load(new InputOptions { Triangle = TriangleOrder.Lower }, Save(counts.Text())), "needs --layout");
        Refuses(() => Load(ByRow, Save(Sample.Correlations(1, 10).Text())), "one matrix");
    }

    [Fact]
    public void Advice_names_the_side_that_holds_the_networks_and_an_id_is_never_a_value()
    {
        // 36 subjects by 66 pairs are triangles both ways.
        var table = StudyForms.Vectors(
            [.. Enumerable.Range(0, 36).Select(subject => Sample.Pearson(Sample.Signals(3, subject, 200, 12)))],
            TriangleOrder.Upper);
        Func<double, double>[] scales = [r => r, Math.Abs, r => 10 * Math.Atanh(r)];
        foreach (var values in scales.Select(scale => table.Map((_, _, r) => scale(r))))
        {
            Refuses(() => Load(Save(values.Text())), "--layout row-per-network");
            Refuses(() => Load(Save(values.Transposed().Text())), "--layout column-per-network");
        }

        var cut = Sample.Table(3, 65, (row, column) => table[row, column]);
        Refuses(() => Load(ByRow, Save(StudyForms.Led(cut, row => $"{101 + row}"))), "65 values");
        Refuses(() => Load(ByRow, Save(Sample.Table(3, 16, (row, at) => at == 15 ? row : table[row, at]).Text())), "do not fold");
    }

    [Fact]
    public void Brainstorm_and_FieldTrip_say_that_their_rows_are_pairs()
    {
        string[] names = GraphForms.Names(20);
        var cells = StudyForms.Cells(20, TriangleOrder.Lower);
        byte[][] files =
        [
            Mat.File(Mat.Dense("TF", StudyForms.Vectors(Scans, TriangleOrder.LowerDiagonal).Transposed()),
                Mat.Texts("RowNames", names),
                Mat.Texts("RefRowNames", names), Mat.Dense("Freqs", Sample.Series(1, 5, 5))),
            Mat.File(Mat.Struct("coh", ("cohspctrm", Mat.Dense("", StudyForms.Vectors(Scans, TriangleOrder.Lower).Transposed())),
                ("labelcmb", Mat.Texts("", [.. cells.Select(cell => names[cell.A]), .. cells.Select(cell => names[cell.B])])))),
        ];
        foreach (string file in files.Select(Save))
        {
            Refuses(() => Load(file), "--layout column-per-network");
            Refuses(() => Load(new InputOptions { Layout = Layout.Timeseries }, file), "--layout column-per-network");
            var study = Load(ByColumn, file);
            Assert.Equal(Scans[1].Upper(), Values(study, 1));
            Assert.Equal(names, study.Regions.Select(region => region.Name));
        }
    }

    [Fact]
    public void CONN_gives_names_and_Fisher_z_and_a_subject_without_values_costs_no_region()
    {
        // As many subjects as regions leave the shape no say.
        double[][,] matrices =
            [.. Enumerable.Range(0, 5).Select(seed => Sample.Correlations(seed, 5).Map((_, _, r) => seed == 1 ? double.NaN : r))];
        var study = Load(Save(GraphForms.Conn(matrices)));
        Assert.Equal(GraphForms.Names(5), study.Regions.Select(region => region.Name));
        Assert.Equal((WeightKind.FisherZ, "misses every region"), (study.Weighting.Kind, study.Networks[1].Exclusion));
        Assert.Equal(matrices[4].Upper(), Values(study, 4));
        byte[] regions = Mat.Cells(
            "data", 1, [.. Enumerable.Range(0, 4).Select(cell => Mat.Dense("", Sample.Series(cell, 30, cell == 0 ? 16 : 1)))]);
        Refuses(() => Load(Save(Mat.File(regions, Mat.Texts("names", ["CSF", "a", "b", "c"])))), "ROI_Subject");
    }

    [Fact]
    public void A_file_of_several_measures_needs_one_to_be_chosen()
    {
        var (first, second) = (Sample.Counts(1, 6), Sample.Counts(1, 6).Map((a, b, value) => value == 0 ? 0 : a + b + 0.5));
        string[] files =
        [
            Save(GraphForms.Netcc(("fibres", first), ("length", second))),
                Save(GraphForms.GraphMl(first, "fibres", withLength: true)),
            Save("a,b,fibres,length\n" + first.Edges((a, b, value) => $"{a},{b},{value},{second[a, b]}")),
            Save(first.Edges((a, b, value) => $"r{a},r{b},{{'length': {second[a, b]}, 'fibres': {value}}}")),
        ];
        foreach (string file in files)
        {
            Refuses(() => Load(file), "fibres", "length", "--variable");
            Refuses(() => Load(new InputOptions { Variable = "FA" }, file), "'FA'", "fibres");
            Assert.Equal(first.Upper(), Values(Load(new InputOptions { Variable = "fibres" }, file)));
        }
    }

    [Fact]
    public void A_region_with_no_edge_keeps_its_place()
    {
        var matrix = Sample.Counts(1, 7).Map((a, b, value) => a is 2 or 6 || b is 2 or 6 ? 0 : value);
        string[] texts = [GraphForms.GraphMl(matrix), GraphForms.MatrixMarket(matrix), GraphForms.Pajek(matrix)];
        Assert.All(texts, text => Assert.Equal(matrix.Upper(), Values(Load(Save(text)))));
        Refuses(() => Load(Save(texts[1][..texts[1].TrimEnd().LastIndexOf('\n')])), "fewer cells");
        Assert.Equal(matrix.Upper(), Values(Load(Save(Regex.Replace(texts[1], " (real|integer) ", " unsigned-integer ")))));
        Refuses(() => Load(Save(texts[0][..^30])), "GraphML", "cut short");
    }

    [Theory]
    [InlineData("Creator \"x\"\ngraph\n[\n node [ id 0 ]\n]", "GML, which is not read")]
    [InlineData("<?xml version=\"1.0\"?><gexf></gexf>", "GEXF")]
    [InlineData("*Vertices 3\n*Edgeslist\n1 2 3", "line 2|Pajek")]
    [InlineData("*Vertices 3\n*Edges\n1 4 2", "line 3|none of the 3")]
    [InlineData("*Vertices 3\n*Arcs\n1 2 5\n2 1 4\n1 3 1", "--symmetrize")]
    [InlineData("%%MatrixMarket matrix coordinate complex general\n2 2 0", "not read")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 2 5\n2 1 4", "line 4|earlier")]
    [InlineData("0 1 {'weight': 2}\n1 2 {}\n0 2 {'weight': 3}", "line 2|no number for 'weight'")]
    [InlineData("subject,a,b,c\n1,.1,.5,.3\n1,.4,.2,.9\n2,.7,.1,.3\n2,.2,.8,.1\n2,.3,.3,.6", "different subjects")]
    public void What_cannot_be_read_rightly_is_named(string text, string words) =>
        Refuses(() => Load(Save(text)), words.Split('|'));

    [Fact]
    public void No_option_makes_time_series_of_a_matrix_that_is_cut_or_stacked()
    {
        var counts = Sample.Counts(1, 9);
        string stacked = Save(Scans[0].Text() + Scans[1].Text());
        Refuses(() => Load(stacked), "starts as a matrix");
        Refuses(() => Load(new InputOptions { Layout = Layout.Timeseries }, stacked), "starts as a matrix");
        Refuses(() => Load(Save(string.Join('\n', counts.Text().Split('\n')[2..]))), "one whole matrix");
        Refuses(() => Load(Save(GraphForms.Gifti(Sample.Series(1, 30, 3), intent: "POINTSET"))), "surface");
    }

    [Fact]
    public void Logarithms_of_counts_are_not_Fisher_z_in_silence_and_keep_their_absent_edges()
    {
        var logs = Sample.Counts(1, 16).Map((_, _, count) => count == 0 ? 0 : Math.Log(count / 30.5));
        string file = Save(logs.Text());
        Refuses(() => Load(file), "exactly zero", "--weights strength");
        var study = Load(new InputOptions { Weights = WeightKind.Strength }, file);
        Assert.Contains(logs.Upper(), value => value < 0);
        Assert.Equal(logs.Upper().Count(value => value != 0), study.Networks[0].Profile.Value.Edges);
    }

    [Fact]
    public void Values_that_contradict_the_option_get_a_warning()
    {
        Warns(Load(new InputOptions { Weights = WeightKind.Strength }, Save(Scans[0].Text())), "look like correlations");
        Assert.Empty(Load(Save(Scans[0].Map((_, _, r) => Math.Atanh(r)).Text())).Warnings);
    }

    [Fact]
    public void Screening_tells_how_far_it_has_come()
    {
        var told = new List<ScreeningProgress>();
        var options =
            new InputOptions { Inputs = [Save(Mat.File(Mat.Stack("R", Scans))), Save(Sample.Correlations(1, 20).Text())] };
        StudyLoader.Load(options, this, 1, told.Add, CancellationToken.None);
        Assert.Equal([(0, 0), (0, 1), (0, 2), (0, 3), (1, 3), (1, 4), (2, 4)],
            told.Where(step => step.IsReading).Select(step => (step.Done, step.Networks)));
    }
}
