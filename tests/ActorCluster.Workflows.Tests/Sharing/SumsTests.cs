using System.Globalization;
using System.Text.RegularExpressions;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows.Tests;

[Collection(nameof(Sites))]
public sealed class SumsTests(Sites sites) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Merged_sums_give_every_table_of_the_pooled_study()
    {
        var input = sites.Input with { Inputs = [sites["all.csv"]] };
        var model = Sites.Model with { Where = ["motion<0.9"] };
        await new RunWorkflow(new Plan(input, Sites.Analysis, model with { Site = "site" }), Sites.Silent)
            .LocallyAsync(folder["rows"]);
        EdgesWorkflow.Run(input, model, folder["rows"], Sites.Silent);

        Merge("sums", [.. Sites.Names.Select(sites.Sums)]);

        string[] tables =
        [
            "tests", "adjusted_tests", "nodal_tests", "system_tests", "coefficients", "contrasts", "sites", "pooled", "edges",
            "mean_edges", "edge_system_tests",
        ];
        Assert.All(tables, table => AssertSameTable(folder[$"rows/{table}.csv"], folder[$"sums/{table}.csv"]));
        string report = File.ReadAllText(folder["sums/report.html"]);
        Assert.Matches(@"south(<[^>]+>\s*)+47(<[^>]+>\s*)+1(<[^>]+>\s*)+0(<[^>]+>\s*)+1(<[^>]+>\s*)+1(<[^>]+>\s*)+44", report);
        Assert.Contains("at west, so it is left out", report);
        Assert.DoesNotContain("costint compare", report);
        Assert.True(File.Exists(folder["sums/figures/sites.svg"]));

        ReportWorkflow.Run(folder["sums"], Sites.Silent);
        Assert.Equal(report, File.ReadAllText(folder["sums/report.html"]));
    }

    [Fact]
    public void The_order_of_sites_changes_no_byte()
    {
        Merge("one", [.. Sites.Names.Select(sites.Sums)]);
        Merge("other", [.. Sites.Names.Reverse().Select(sites.Sums)]);
        Export("east", "again", request => request with { Edges = true });

        Assert.Equal(SmallStudy.Snapshot(folder["one"]), SmallStudy.Snapshot(folder["other"]));
        Assert.Equal(SmallStudy.Snapshot(sites.Sums("east")), SmallStudy.Snapshot(folder["again"]));
    }

    [Fact]
    public void A_later_merge_leaves_nothing_of_an_earlier_one()
    {
        Merge("all", sites.Sums("east"), sites.Sums("west"));
        Export("north", "north");

        var warnings = Merge("all", sites.Sums("east"), folder["north"]);

        Assert.Contains(warnings, warning => warning.Contains("north exported without --edges"));
        Assert.Empty(Directory.GetFiles(folder["all"], "*edge*", SearchOption.AllDirectories));
        Assert.DoesNotContain("west", File.ReadAllText(folder["all/sites.csv"]));
    }

    [Fact]
    public void No_file_holds_a_subjects_name_path_or_hash()
    {
        Export("south", "sums", request => request with
        {
            Model = new ModelOptions { Model = "", Where = ["subject!=secret2x20"] },
            Edges = true,
        });

        var run = ResultFolder.Open(sites.Results("south")).Run;
        string all = string.Concat(SmallStudy.Snapshot(folder["sums"]).Values);
        string[] secrets =
            ["secret", "scans", ".csv", sites[""], .. run.Networks.SelectMany(each => new[] { each.FileHash, each.MatrixHash })];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret[..Math.Min(secret.Length, 16)], all));

        // Subjects that a site leaves out by name are its own affair, and no unlike filter.
        Assert.Equal(1 + 2, SumsExport.Open(folder["sums"]).Sums.Counts.Excluded);
        Merge("all", folder["sums"], sites.Sums("east"));
    }

    [Fact]
    public void An_export_has_as_many_numbers_whatever_its_subjects()
    {
        int Numbers(string site) =>
            SmallStudy.Snapshot(sites.Sums(site)).Values.Sum(text => Regex.Count(text, @"\b\d[\d.E-]*\b"));
        sites.Run(sites.Edited("all", ",(north|south|west),", ",east,"), folder["large"]);
        ExportWorkflow.Run(folder["large"], new(ExportKind.Sums, sites.Sums("large")) { Edges = true }, Sites.Silent);

        int Used(string site) => SumsExport.Open(sites.Sums(site)).Sums.Counts.Used;
        Assert.True(Used("large") > 4 * Used("east"));
        Assert.Equal(Numbers("east"), Numbers("large"));
    }

    [Theory]
    [InlineData("sums.json")]
    [InlineData("edge_sums.csv")]
    public void A_damaged_export_is_refused_by_name(string file)
    {
        var random = new Random(1);
        byte[] whole = File.ReadAllBytes(Path.Combine(sites.Sums("north"), file));
        for (int trial = 0; trial < 40; trial++)
        {
            int at = Array.FindIndex(whole, random.Next(30, whole.Length - 100), letter => letter > ' ');
            byte other = (byte)(whole[at] == '7' ? '8' : '7');
            byte[] damaged = trial % 4 == 0 ? whole[..at] : [.. whole[..at], other, .. whole[(at + 1)..]];
            Copy("north", "copy");
            folder.Write($"copy/{file}", damaged);

            var error = Assert.Throws<InputException>(() => Merge("all", sites.Sums("east"), folder["copy"]));

            Assert.Contains(Path.Combine(folder["copy"], file), error.Message);
            Assert.False(File.Exists(folder["all/tests.csv"]));
        }
    }

    [Fact]
    public void Line_ends_that_mail_has_changed_are_no_damage()
    {
        Copy("north", "copy", text => "\uFEFF" + text.Replace("\n", "\r\n"));

        SumsExport.Open(folder["copy"]).RequireFollows(sites.Protocol);
    }

    [Fact]
    public void A_repeated_export_is_refused_by_name()
    {
        Export("east", "again", request => request with { MinCell = 3 });

        string message = Assert.Throws<InputException>(
            () => Merge("all", sites.Sums("east"), sites.Sums("west"), folder["again"])).Message;

        Assert.All(["east", "again", "sums of the same scans"], part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("group + sex + (1|subject)", "", "--model")]
    [InlineData("", "age<99", "age<99")]
    public void An_export_for_another_question_is_refused_by_name(string model, string where, string says)
    {
        var own = new ModelOptions { Model = model, Where = where.Length == 0 ? [] : [where] };
        Export("north", "other", request => request with { Model = own, Edges = true });

        string message = Assert.Throws<InputException>(() => Merge("all", sites.Sums("east"), folder["other"])).Message;

        Assert.All([folder["other"], says], part => Assert.Contains(part, message));
        Assert.Contains(
            says, Assert.Throws<InputException>(() => SumsExport.Open(folder["other"]).RequireFollows(sites.Protocol)).Message);
    }

    [Fact]
    public void Sums_go_with_no_rows_and_no_other_protocol()
    {
        string message = Assert.Throws<InputException>(() => Merge("all", sites.Sums("east"), sites.Results("west"))).Message;
        var export = SumsExport.Open(sites.Sums("east"));

        Assert.Contains(sites.Results("west"), message);
        var error = Assert.Throws<InputException>(() => export.RequireFollows(sites.Protocol with { Sites = 9 }));
        Assert.Contains("another protocol", error.Message);
    }

    [Theory]
    [InlineData("", 9, "subject with 1 row in site=east has 7")]
    [InlineData("group * sex + (1|subject)", 5, "group=control & sex=F has 4")]
    [InlineData("group * poly(age, 6) + (1|subject)", 1, "3 rows for each of the")]
    public void Sums_of_a_few_subjects_stay_home(string model, int minCell, string says)
    {
        var own = new ModelOptions { Model = model };

        var error = Assert.Throws<ModelException>(
            () => Export("east", "sums", request => request with { Model = own, MinCell = minCell }));

        Assert.All([says, "--min-cell"], part => Assert.Contains(part, error.Message));
        Assert.False(File.Exists(folder["sums/sums.json"]));
    }

    /// <summary>The robust test of sums combines the sites' own, so it and all that rests on it are only close.</summary>
    private static void AssertSameTable(string expected, string actual)
    {
        string[] rows = File.ReadAllLines(expected), sums = File.ReadAllLines(actual), header = rows[0].Split(',');
        Assert.True(rows.Length > 1);
        Assert.Equal(rows.Length, sums.Length);
        var cells = rows.Index().SelectMany(row => Enumerable.Zip(header, row.Item.Split(','), sums[row.Index].Split(',')));
        foreach (var (column, one, other) in cells)
        {
            if (one == other || column is "q" or "p_holm" or "df_robust" or "estimate_robust" or "se_robust" or "verdict")
            {
                continue;
            }

            // The robust test of sums weighs sites by their designs, so it is within half a standard error of the rows'.
            static double Z(double p) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Max(p, 1e-3) / 2);
            double value = double.Parse(one, CultureInfo.InvariantCulture);
            double pooled = double.Parse(other, CultureInfo.InvariantCulture);
            if (column == "p_robust")
            {
                Assert.Equal(Z(value), Z(pooled), 0.5);
            }
            else
            {
                Assert.Equal(value, pooled, (1e-5 * Math.Abs(value)) + 1e-8);
            }
        }
    }

    private List<string> Merge(string target, params string[] exports)
    {
        List<string> warnings = [];
        new MergeWorkflow(folder[target], Sites.Hearing(warnings)).Run(exports);
        return warnings;
    }

    private void Export(string site, string target, Func<ExportRequest, ExportRequest> change = null)
    {
        var request = new ExportRequest(ExportKind.Sums, folder[target]);
        ExportWorkflow.Run(sites.CopyOf(site, folder), change?.Invoke(request) ?? request, Sites.Silent);
    }

    private void Copy(string site, string target, Func<string, string> change = null)
    {
        foreach (var (name, text) in SmallStudy.Snapshot(sites.Sums(site)))
        {
            folder.Write($"{target}/{name}", change?.Invoke(text) ?? text);
        }
    }
}
