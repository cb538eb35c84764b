using System.Globalization;
using ActorCluster.Formats;

namespace ActorCluster.Cli.Tests;

/// <summary>The groups differ only in a module of negative correlations, which ranks last unless the sign is ignored.</summary>
public sealed class SensitivityTests : IDisposable
{
    private const string Model = "group + age + (1|site)";

    private readonly TempFolder folder = new();
    private readonly string[] study;

    public SensitivityTests()
    {
        var random = new Random(5);
        List<string> rows = ["file,group,age,site,mean_fd"];
        for (int scan = 0; scan < 24; scan++)
        {
            var matrix = new double[12, 12];
            foreach (var (a, b) in from a in Enumerable.Range(0, 12) from b in Enumerable.Range(0, a + 1) select (a, b))
            {
                bool isPlanted = scan % 2 == 1 && a < 6;
                double drawn = a == b ? 1 : (0.6 * random.NextDouble()) - 0.1;
                matrix[a, b] = matrix[b, a] = isPlanted && a != b ? (0.1 * drawn) - 0.8 : drawn;
            }

            folder.Write($"{scan}.csv", string.Join('\n', matrix.Cast<double>().Chunk(12).Select(row => string.Join(',', row))));
            string group = scan % 2 == 1 ? "patient" : "control";
            rows.Add($"{scan}.csv,{group},{20 + random.Next(30)},s{scan / 6},0.{10 + (scan * 7 % 24)}");
        }

        study = [folder.Write("study.csv", string.Join('\n', rows)), "--metrics", "clustering", "--costs", "0.1:0.3"];
    }

    [Fact]
    public void Each_variant_has_the_tests_of_its_own_run()
    {
        string[][] variants = [["--negative", "absolute"], ["--costs", "0.2:0.4"], ["--where", "age<40"], ["--connect"]];
        Sensitivity([.. variants.Select(words => $"--vary={string.Join('=', words)}")]).Succeeded();

        foreach (var (words, name) in variants.Zip(["negative=absolute", "costs=0.2:0.4", "where=age<40", "connect=yes"]))
        {
            string[] asked = words[0] == "--costs" ? study[..3] : study;
            Costint.Run(["run", .. asked, .. words, "--model", Model, "--out", folder["run"]]).Succeeded();
            var expected = File.ReadLines(folder["run/tests.csv"]).Where(line => line.Contains(",group,"));
            var found = File.ReadLines(folder["out/sensitivity.csv"]).Where(line => line.Contains($",{name},"));
            Assert.Equal(expected, found.Select(line => line.Replace($",{name},", ",")));
        }
    }

    [Fact]
    public void The_usual_variants_suit_the_study_and_the_finding_names_the_one_that_turns_the_verdict()
    {
        string said = Sensitivity().Succeeded().Output;

        var rows = Rows().FindAll(row => row["outcome"] == "clustering");
        string[] expected =
        [
            "as given", "costs=0.1:0.2", "costs=0.2:0.3", "negative=absolute", "negative=drop", "connect=yes",
            "where=site!=s0", "where=site!=s1", "where=site!=s2", "where=site!=s3", "where=mean_fd<=0.27",
            "model=group + (1|site)",
        ];
        Assert.Equal(expected, rows.Select(row => row["variant"]));
        Assert.Equal("18", rows[^2]["n"]);
        double Sign(Dictionary<string, string> row) =>
            row["verdict"] == "none" ? 0 : Math.Sign(double.Parse(row["d"], CultureInfo.InvariantCulture));
        var agreeing = rows.Skip(1).Where(row => row["verdict"] == rows[0]["verdict"] && Sign(row) == Sign(rows[0])).ToList();
        Assert.DoesNotContain(rows[3], agreeing);
        Assert.Contains($"holds in {agreeing.Count} of 11 variants", said);
        Assert.Matches("It turns .*'negative=absolute'", said);

        string report = File.ReadAllText(folder["out/report.html"]);
        Assert.Equal(2 * agreeing.Count, report.Split("class=\"holds\" d=\"M").Length - 1 - LegendEntries(report, "holds"));
        File.Delete(folder["out/figures/sensitivity.svg"]);
        Costint.Run("report", folder["out"]).Succeeded();
        Assert.Equal(report, File.ReadAllText(folder["out/report.html"]));
        Assert.True(File.Exists(folder["out/figures/sensitivity.svg"]));
    }

    [Fact]
    public void A_grid_crosses_options_and_a_variant_that_cannot_run_is_a_row_with_its_reason()
    {
        string[] choices = ["negative=absolute", "model=age + group + (1|site)", "model=group + sex"];
        Sensitivity(["--grid", .. choices.Select(choice => $"--vary={choice}")]).Succeeded();

        var rows = Rows().FindAll(row => row["outcome"] == "clustering");
        Assert.Equal(6, rows.Count);
        Assert.All(rows, row => Assert.Equal("group", row["term"]));
        Assert.All(rows, row => Assert.Equal(row["variant"].Contains("sex"), row["p"] == "" && row["note"].Contains("'sex'")));
    }

    [Theory]
    [InlineData("--vary negativ=drop", "Choose from")]
    [InlineData("--vary negative=none", "absolute")]
    [InlineData("--vary costs", "lacks a value")]
    [InlineData("--grid MANY", "limit is 1,000")]
    public void A_bad_variant_is_refused_before_any_work(string words, string remedy)
    {
        var many = from option in new[] { "seed", "nulls" }
                   from value in Enumerable.Range(2, 40)
                   select $"--vary={option}={value}";

        var outcome = Sensitivity([.. words.Split(' ').SelectMany(word => word == "MANY" ? many : [word])]);

        Assert.Equal((2, true), (outcome.ExitCode, outcome.Error.Contains(remedy)));
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void A_runs_folder_keeps_its_report_and_lends_its_work()
    {
        Costint.Run(["run", .. study, "--out", folder["out"]]).Succeeded();

        Assert.Contains("--store", Sensitivity().Error);
        var lent = Costint.Run(
            ["sensitivity", .. study, "--model", Model, "--vary=seed=2", "--store", folder["out"], "--out", folder["other"]]);
        Assert.Contains("24 of 24 networks are done already", lent.Succeeded().Error);
    }

    public void Dispose() => folder.Dispose();

    private static int LegendEntries(string report, string role) =>
        report.Split("<div class=\"panels")[0].Split($"class=\"{role}\" d=\"M").Length - 1;

    private Testing.Outcome Sensitivity(params string[] words) =>
        Costint.Run(["sensitivity", .. study, "--model", Model, .. words, "--out", folder["out"]]);

    private List<Dictionary<string, string>> Rows()
    {
        var table = TextTable.Read(folder["out/sensitivity.csv"], null);
        return [.. table.Rows.Select(row => table.Columns.Zip(row.Cells).ToDictionary())];
    }
}
