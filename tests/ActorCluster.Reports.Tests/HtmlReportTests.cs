using System.Globalization;
using ActorCluster.Networks;

namespace ActorCluster.Reports.Tests;

/// <summary>The report's words, files and limits. Its figures are tested in a browser, with the command line.</summary>
public sealed class HtmlReportTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(5, 0, "Strength differs with condition, and no difference in topology was found")]
    [InlineData(0, 0, "A test that finds nothing is not proof of no effect.")]
    public void The_answer_gives_the_finding_and_the_difference_in_means(double strength, double topology, string finding)
    {
        string results = new MadeUpResults { Strength = strength, Topology = topology }.Write(folder);
        Compared.Run(results, new ModelOptions { Model = MadeUpResults.Model });
        double Mean(string level) => ResultFolder.Open(results).Study.Networks.Where(network => network.Covariates[1] == level)
            .Average(network => network.Profile.Value.WeightedCost);

        string page = Page(results);

        Assert.Contains(finding, page);
        double difference = Mean("run10") - Mean("run2");
        Assert.Contains(strength > 0 ? $"is higher in run10 than in run2, by {difference:F4}" : $">{difference:F4}<", page);
    }

    [Fact]
    public void Without_a_model_the_answer_has_the_groups_means()
    {
        string results = new MadeUpResults { Strength = 5 }.Write(folder);
        var second = ResultFolder.Open(results).Study.Networks.Where(network => network.Covariates[1] == "run10");

        string answer = Page(results).Split("<h2")[1];

        Assert.Contains("run10 (n = 24)", answer);
        Assert.Contains($">{second.Average(network => network.Profile.Value.WeightedCost):F4} (", answer);
    }

    [Fact]
    public void Groups_from_later_covariates_need_no_file_outside_the_folder()
    {
        string results = new MadeUpResults().Write(folder);
        static TableRow RowOf(int id) => new(id + 2, [$"{id}", id < 5 ? "left" : "right"]);
        var late = new LateCovariates("gone.csv", ["id", "hand"], 0,
            rows => [.. rows.Select(row => int.TryParse(row.Subject, out int id) ? new[] { RowOf(id) } : [])]);
        Compared.Run(results, new ModelOptions { Model = "hand + site + (1|subject)", Participants = late.Path }, late);

        Assert.Contains("left (n = 10)", Page(results));
    }

    [Fact]
    public void All_that_was_lost_is_named_with_its_reason()
    {
        SampleRun.Of(1, 12).WithLosses().Write(folder.Path);

        string page = Page(folder.Path);

        Assert.Contains("Measured: 10 of 12 networks (1 excluded, 1 failed).", page);
        Assert.Contains($"missing in {SampleRun.Secret}", page);
        Assert.Contains("b.csv, line 2:\nbad", page);
        Assert.Contains($"could not read {SampleRun.Secret}", page);
        Assert.Contains($"Look at {SampleRun.Secret}.", page);
    }

    [Fact]
    public void Each_term_is_explained_once_below_the_block_in_which_it_first_stands()
    {
        var page = new ReportPage(folder.Path, isSimulated: false);
        page.Paragraph("A sequel, old and costly.");
        page.Paragraph("Over these costs, q = 0.01.");
        page.Table("Sizes.", ["d", "q"], [["1", "2"]]);

        string[] blocks = File.ReadAllText(page.Save("Title", "", [])).Split("<main>")[1].Split("<p");

        static string Terms(string block) => string.Join(' ', block.Split("<dt>").Skip(1).Select(entry => entry.Split(':')[0]));
        Assert.Equal(["", "Cost q", "d"], blocks.Skip(1).Select(Terms));
    }

    [Theory]
    [InlineData(1, 0, "left,right,from above")]
    [InlineData(0.05, 0, "sagittal,axial")]
    [InlineData(0.5, 45, "sagittal,axial")]
    public void Only_coordinates_in_a_human_brain_get_its_outline(double scale, double shift, string views)
    {
        Region At(string name, double x, double y, double z) =>
            new(name) { Position = new((x * scale) + shift, (y * scale) + shift, (z * scale) + shift) };

        var drawn = BrainView.Of([At("a", -40, -70, 10), At("b", 35, 40, 30), At("c", 10, -20, 60)]);

        Assert.Equal(views, string.Join(',', drawn.Select(view => view.Begin("", "").Title.TrimStart(',', ' '))));
    }

    [Fact]
    public void An_outlier_and_the_most_tied_network_are_named()
    {
        string results =
            new MadeUpResults { Profile = (row, usual) => row == 7 ? new NetworkProfile(10, 4, 0.9) : usual }.Write(folder);

        string page = Page(results);

        Assert.Matches("sub-03_1</td><td[^>]*>Strength \\(weighted cost\\): 0.9 ", page);
        Assert.Contains("occur in 1 network, most in sub-03_1 (4 edges)", page);
    }

    [Fact]
    public void A_run_in_which_every_network_failed_still_says_why()
    {
        SampleRun.Of(1, 3).WithResults((result, _) => new(result.Network) { Failure = "out of luck" }).Write(folder.Path);

        string page = Page(folder.Path, _ => throw new InvalidOperationException());

        Assert.Contains("No network was measured", page);
        Assert.Contains("out of luck", page);
        Assert.Equal(["exclusions.svg"], Directory.GetFiles(folder["figures"]).Select(Path.GetFileName));
    }

    [Fact]
    public void A_simulated_study_is_labelled_in_the_page_and_in_every_saved_figure()
    {
        var run = SampleRun.Of(1, 6);
        (run with { Run = run.Run with { Simulated = true } }).Write(folder.Path);

        Assert.Contains("These networks are simulated", Page(folder.Path));
        Assert.All(Directory.GetFiles(folder["figures"]), file => Assert.Contains(">Simulated data<", File.ReadAllText(file)));
    }

    [Fact]
    public void A_users_own_files_among_the_figures_stay()
    {
        SampleRun.Of(1, 6).Write(folder.Path);
        string[] own = [folder.Write("figures/integrals.svg", "mine"), folder.Write("figures/sites.svg", "mine")];

        Assert.Contains("It is not saved, since another file has its name.", Page(folder.Path));
        Assert.All(own, file => Assert.Equal("mine", File.ReadAllText(file)));
    }

    [Fact]
    public void Ten_thousand_networks_give_a_small_page_from_a_stated_sample_of_matrices()
    {
        SampleRun.Of(1, 10_000).Write(folder.Path);
        byte[] matrix = MatrixBlob.Encode(new ConnectivityMatrix(4, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]));
        int read = 0;

        string page = Page(folder.Path, _ => ++read > 0 ? matrix : null);

        Assert.InRange(page.Length, 0, 1_000_000);
        Assert.InRange(read, 250, 8 * 250);
        Assert.Contains("a random sample of 250 (seed 1)", page);
        Assert.Equal(page, Page(folder.Path, _ => matrix));
    }

    [Fact]
    public void Any_name_becomes_text_that_xml_can_hold()
    {
        string escaped = Markup.Escape("<a b=\"c\" d='e'>&amp; 脳🧠 \u0001\uFFFF\u202E\uD83E");
        var element = System.Xml.Linq.XElement.Parse($"<text title='{escaped}'>{escaped}</text>");

        Assert.Equal("<a b=\"c\" d='e'>&amp; 脳🧠 \uFFFD\uFFFD\uFFFD\uFFFD", element.Value);
        Assert.Equal(element.Value, element.Attribute("title").Value);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.66265, 0.66266)]
    [InlineData(5, 5)]
    [InlineData(0, 0)]
    [InlineData(-3e-9, 2e-9)]
    [InlineData(1e12, 1.0001e12)]
    [InlineData(0.3, 0.30000000000000004)]
    [InlineData(1e-300, 1e300)]
    public void An_axis_holds_its_values_and_its_ticks_say_where_they_are(double low, double high)
    {
        var axis = Axis.Around("", [low, double.NaN, high, double.PositiveInfinity]);

        Assert.InRange(axis.Share(low), 0.01, 0.99);
        Assert.InRange(axis.Share(high), 0.01, 0.99);
        Assert.InRange(axis.Ticks.Count, 2, 8);
        Assert.All(axis.Ticks, tick => Assert.Equal(
            axis.Share(tick.Value), axis.Share(double.Parse(tick.Text.Replace('−', '-'), CultureInfo.InvariantCulture)), 1e-6));
    }

    [Fact]
    public void Neighbours_in_a_large_matrix_share_a_cell_with_their_mean()
    {
        var grid = new CellGrid(2 * CellGrid.MostCells);
        grid.Add(0, 798, 1);
        grid.Add(1, 799, 2);

        double[] cells = grid.Means();

        Assert.Equal([399, 399 * 400], Enumerable.Range(0, cells.Length).Where(cell => !double.IsNaN(cells[cell])));
        Assert.Equal(1.5, cells[399]);
    }

    public void Dispose() => folder.Dispose();

    private static string Page(string results, Func<string, byte[]> matrices = null) =>
        File.ReadAllText(HtmlReport.Write(ReportContent.Of(results), matrices));
}
