using System.Xml.Linq;
using ActorCluster.Reports;
using ActorCluster.Workflows;

namespace ActorCluster.Cli.Tests;

[Collection(nameof(Chromium))]
public sealed class ReportPageTests(Chromium chromium, HostileStudy study) : IClassFixture<HostileStudy>
{
    private const string Usual = "exclusions curves integrals single-costs";

    [SkippableTheory]
    [InlineData(Chromium.Laptop)]
    [InlineData(Chromium.Phone)]
    public async Task A_full_report_is_legible_and_keeps_names_as_text(int width)
    {
        string figures = $"answer {Usual} convergence matrices against-weighted-cost cutoffs sites permutations regions "
            + "region-tests edges-differential edges-mean";
        string text = await ReportLayout.CheckAsync(chromium, study.Results, figures, width);

        Assert.Contains($"with {HostileStudy.Column} within sites", text);
        Assert.Contains($"{HostileStudy.Conditions[0]} (n = 12)", text);
        Assert.Contains($"27{HostileStudy.Attack}", text);
        Assert.Contains("1 network left out.", text);
        Assert.Contains($"broken{HostileStudy.FileAttack}", text);
        Assert.Contains("Monte Carlo sampling of levels (1,000 draws; seed 1)", text);
        Assert.Contains($"--model '{HostileStudy.Model}'", text);
        Assert.DoesNotContain("simulated", text);
    }

    [SkippableFact]
    public async Task Every_cell_of_every_table_is_printed_on_A4()
    {
        string reader = Needs.Program("pdftotext");
        await using var tab = await chromium.OpenAsync(HostileStudy.ReportIn(study.Results), width: 718);
        string[] cells =
            await tab.Page.EvaluateAsync<string[]>("[...document.querySelectorAll('td, th')].map(cell => cell.textContent)");
        Assert.NotEqual(0, await tab.Page.Locator(".fold:not(:checked)").CountAsync());

        await tab.Page.PdfAsync(
            new() { Path = study["report.pdf"], Format = "A4", Margin = new() { Left = "1cm", Right = "1cm" } });
        await tab.Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });

        // Fonts decide how other letters come out of a PDF. A cell that is printed has its own place in the text.
        static string Plain(string text) => string.Concat(text.Where(char.IsAsciiLetterOrDigit));
        string printed = Plain(ChildProcess.Run(reader, "-raw", "-enc", "ASCII7", study["report.pdf"], "-").Succeeded().Output);
        int place = 0;
        foreach (string cell in cells.Select(Plain))
        {
            place = printed.IndexOf(cell, place, StringComparison.Ordinal);
            Assert.True(place >= 0, $"'{cell}' is not printed.");
            place += cell.Length;
        }

        Assert.Empty(await ReportLayout.CutTablesAsync(tab));
    }

    [SkippableFact]
    public async Task Saved_figures_are_well_formed_and_hold_only_drawing()
    {
        string[] drawing = ["svg", "title", "desc", "rect", "g", "path", "circle", "text", "image"];
        foreach (string file in Directory.GetFiles(Path.Combine(study.Results, "figures"), "*.svg"))
        {
            Assert.Empty(XDocument.Load(file).Descendants().Select(element => element.Name.LocalName).Except(drawing));
        }

        await using var tab = await chromium.OpenAsync(new Uri(Path.Combine(study.Results, "figures", "matrices.svg")));
        Assert.Equal(2, await tab.Page.Locator("image.cells").CountAsync());
        tab.AssertQuiet();
    }

    [SkippableFact]
    public async Task The_policy_would_stop_a_script_that_got_into_the_page()
    {
        string page = File.ReadAllText(HostileStudy.ReportIn(study.Results).LocalPath);
        File.WriteAllText(study["tampered.html"], page.Replace("<main>", "<script>document.title = 'ran'</script><main>"));

        await using var tab = await chromium.OpenAsync(new Uri(study["tampered.html"]));

        Assert.NotEqual("ran", await tab.Page.TitleAsync());
        Assert.Contains(tab.Errors, error => error.Contains("Content Security Policy"));
    }

    [Fact]
    public void Report_writes_the_same_bytes_again_from_the_folder_alone()
    {
        string page = Path.Combine(study.Results, "report.html"), figure = Path.Combine(study.Results, "figures", "matrices.svg");
        string[] before = [File.ReadAllText(page), File.ReadAllText(figure)];
        File.Delete(page);
        File.Delete(figure);

        Costint.Run("report", study.Results).Succeeded();

        Assert.Equal(before, new[] { File.ReadAllText(page), File.ReadAllText(figure) });
    }

    [Fact]
    public void Report_refuses_a_folder_without_results()
    {
        var outcome = Costint.Run("report", study["nowhere"]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("nowhere does not exist", outcome.Error);
        Assert.False(Directory.Exists(study["nowhere"]));
    }

    [SkippableFact]
    public async Task A_rerun_and_a_comparison_leave_no_stale_figure()
    {
        string folder = study["again"];
        Costint.Run(["run", .. study.Input, "--nodal", "--store", study["scratch"], "--out", folder]).Succeeded();
        Assert.Contains(
            "nothing was tested",
            await ReportLayout.CheckAsync(chromium, folder, $"{Usual} matrices against-weighted-cost regions"));

        Costint.Run("compare", folder, "--model", "age", "--where", "age<31", "--as-written").Succeeded();
        string figures = "answer exclusions marginal-means curves integrals single-costs matrices against-weighted-cost regions";
        string text = await ReportLayout.CheckAsync(chromium, folder, $"{figures} region-tests");
        Assert.Contains("--as-written waived subjects and sites", text);
        Assert.Contains("groups cut age into thirds", text);
        Assert.Contains("--model age --where 'age<31'", text);

        string[] sampled = ["--metrics", "betweenness", "--method", "mc", "--samples", "100", "--part", "1/2"];
        Costint.Run(["run", .. study.Input, .. sampled, "--out", folder]).Succeeded();
        text = await ReportLayout.CheckAsync(chromium, folder, "integrals matrices against-weighted-cost");
        Assert.Contains("This is part 1/2", text);
    }

    [SkippableFact]
    public async Task One_sparse_network_shows_the_costs_that_were_really_used()
    {
        File.WriteAllText(
            study["ring.csv"], string.Concat(Enumerable.Range(0, 10).Select(at => $"r{at},r{(at + 1) % 10},{at + 2}\n")));
        Costint.Run("run", study["ring.csv"], "--out", study["one"]).Succeeded();

        string text = await ReportLayout.CheckAsync(chromium, study["one"], "curves matrices");

        Assert.Contains("Global efficiency (costs 0 to 0.222)", text);
        Assert.Contains("has only 10 edges", text);
        Assert.DoesNotContain("costs 0 to 1", text);
    }

    [SkippableFact]
    public async Task Tests_and_edges_in_folders_of_their_own_have_reports()
    {
        Costint.Run("compare", study.Results, "--model", HostileStudy.Model, "--site", "site", "--out", study["tests"])
            .Succeeded();
        Costint.Run(["edges", .. study.Input, "--model", HostileStudy.Model, "--permutations", "99", "--out", study["edges"]])
            .Succeeded();

        string whole = $"answer {Usual} convergence matrices against-weighted-cost cutoffs sites regions region-tests";
        Assert.Contains("We analysed 24 networks", await ReportLayout.CheckAsync(chromium, study["tests"], whole));
        Assert.Matches(
            @"\d+ of 378 edges differ",
            await ReportLayout.CheckAsync(chromium, study["edges"], "answer edges-differential edges-components edges-mean"));
    }

    [SkippableFact]
    public async Task Merged_exports_and_pooled_summaries_have_reports()
    {
        foreach (string half in new[] { "1", "2" })
        {
            string[] lines = File.ReadAllLines(study["study.csv"]);
            File.WriteAllLines(study[$"{half}.csv"], [lines[0], .. half == "1" ? lines[1..13] : lines[13..]]);
            Costint.Run("run", study[$"{half}.csv"], "--skip-bad", "--out", study[half]).Succeeded();
            var rows = new ExportRequest(ExportKind.Rows, study[$"rows{half}"]) { Keep = [HostileStudy.Column] };
            var estimates = new ExportRequest(ExportKind.Estimates, study[$"sums{half}"]) { MinCell = 1 };
            ExportWorkflow.Run(study[half], rows with { Pseudonymize = false, Nodal = true }, WorkflowContext.Silent);
            ExportWorkflow.Run(
                study[half], estimates with { Model = new() { Model = HostileStudy.Model } }, WorkflowContext.Silent);
        }

        Costint.Run("merge", study["rows1"], study["rows2"], "--out", study["merged"]).Succeeded();
        Costint.Run("merge", study["sums1"], study["sums2"], "--out", study["pooled"]).Succeeded();
        HtmlReport.Write(ReportContent.Of(study["rows1"]), null);
        HtmlReport.Write(ReportContent.Of(study["sums1"]), null);

        string text = await ReportLayout.CheckAsync(chromium, study["merged"], $"{Usual} against-weighted-cost");
        Assert.Contains("Merged from rows1 and rows2", text);
        Assert.Contains("There are no heat maps", text);
        text = await ReportLayout.CheckAsync(chromium, study["pooled"], "answer exclusions sites");
        Assert.Contains("Pooled over 2 sites", text);
        Assert.DoesNotContain("..", text.Split("Methods")[^1].Split("References")[0]);
        Assert.Contains(
            "This is an export",
            await ReportLayout.CheckAsync(chromium, study["rows1"], "curves integrals single-costs against-weighted-cost"));
        Assert.Contains("one site's estimates", await ReportLayout.CheckAsync(chromium, study["sums1"], ""));
    }
}
