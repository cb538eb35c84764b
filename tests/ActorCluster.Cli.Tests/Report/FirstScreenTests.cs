using System.Text.RegularExpressions;
using static ActorCluster.Cli.Tests.DrawnPanel;
using static ActorCluster.Cli.Tests.StudyKinds;

namespace ActorCluster.Cli.Tests;

/// <summary>What each kind of report says and marks, as a browser shows it, against the folder's tables.</summary>
[Collection(nameof(Chromium))]
public sealed class FirstScreenTests(Chromium chromium, StudyKinds studies) : IClassFixture<StudyKinds>
{
    private static readonly Dictionary<string, string[]> ColumnsOfSymbol = new()
    {
        ["q"] = ["q"],
        ["p"] = ["p", "p_robust", "p_holm", "p_fwe"],
        ["p_fwe"] = ["p_fwe"],
        ["d"] = ["d"],
        ["z"] = ["z"],
    };

    [SkippableTheory]
    [InlineData("demo")]
    [InlineData("sites")]
    [InlineData("interaction")]
    [InlineData("pooled")]
    [InlineData("covariance")]
    [InlineData("sensitivity")]
    public async Task The_answer_fits_the_first_screen_and_its_numbers_are_the_tables(string kind)
    {
        string results = studies[kind];
        await ReportLayout.CheckAsync(chromium, results, figures: null, Chromium.Phone);
        await using var tab = await OpenAsync(kind);

        var lines = await TextsAsync(tab, ".answer .finding");
        Assert.InRange(lines.Count, 1, 6);
        foreach (var part in await tab.Page.Locator(".answer .finding, .checks, .answer .panels > svg:first-child").AllAsync())
        {
            var box = await part.BoundingBoxAsync();
            Assert.InRange(box.Y + box.Height, 0, tab.Page.ViewportSize.Height);
        }

        var rows = Directory.GetFiles(results, "*.csv").Select(Path.GetFileName)
            .Where(name => Regex.IsMatch(name, "tests|contrasts|pooled|sensitivity")).SelectMany(name => Table(results, name))
                .ToList();
        var quoted = Regex.Matches(string.Join('\n', lines), @"\b(q|p|p_fwe|d|z) = (-?[\d.]*\d(?:e-\d+)?)");
        Assert.NotEmpty(quoted);
        foreach (var (symbol, text) in quoted.Select(match => (match.Groups[1].Value, match.Groups[2].Value)))
        {
            var cells = rows.SelectMany(row => ColumnsOfSymbol[symbol].Select(column => row.GetValueOrDefault(column, "")));
            Assert.True(cells.Any(cell => RoundsTo(Number(cell), text)), $"No table has {symbol} = {text}.");
        }

        var terms = await TextsAsync(tab, ".answer dt");
        Assert.Contains("Cost:", terms);
        Assert.Equal(quoted.Any(match => match.Groups[1].Value == "q"), terms.Contains("q:"));
    }

    [SkippableTheory]
    [InlineData("demo", "none", "Strength differs with condition, and no difference in topology")]
    [InlineData("noise", "noise", "A difference in topology with condition cannot be told from a difference in noise")]
    [InlineData("wiring", "differs", "Topology differs with condition, also at equal noise")]
    [InlineData("sites", "unchecked", "Topology may differ with condition, but noise was not ruled out")]
    [InlineData("pooled", "unchecked", "Topology may differ with condition, but noise was not ruled out")]
    public async Task The_verdict_the_size_and_the_checks_are_the_primary_outcomes(string kind, string verdict, string answer)
    {
        await using var tab = await OpenAsync(kind);
        Dictionary<string, string> Primary(string table) =>
            Table(studies[kind], table).Find(row => row["cost_max"] != "" && row["term"] == "condition");
        var (test, atEqualNoise, atEqualStrength) =
            (Primary("tests.csv"), Primary("noise_tests.csv"), Primary("adjusted_tests.csv"));
        var lines = await TextsAsync(tab, ".finding");

        Assert.Equal([verdict, verdict], [test["verdict"], await tab.Page.Locator(".verdict b").TextContentAsync()]);
        Assert.StartsWith(answer, lines[0]);
        Assert.Contains(test["outcome"].Replace('-', ' '), lines[1], StringComparison.OrdinalIgnoreCase);
        Assert.True(RoundsTo(Number(test["q"]), Regex.Match(lines[1], @"q = ([\d.e-]*\d)").Groups[1].Value), lines[1]);
        if (verdict == "none")
        {
            return;
        }

        double estimate = Number(test["estimate"]);
        var size = Regex.Match(lines[1], @"is (\w+) in task-2 than in task-1, by (\S+) \(95% CI (\S+) to (\S+)\)").Groups;
        Assert.Equal(estimate < 0 ? "lower" : "higher", size[1].Value);
        Assert.True(RoundsTo(Math.Abs(estimate), size[2].Value), lines[1]);
        Assert.InRange(Math.Abs(estimate), Number(size[3].Value), Number(size[4].Value));

        async Task<string> StateAsync(string title) =>
            await tab.Page.Locator(".checks li", new() { HasText = title }).GetAttributeAsync("class");
        static string State(Dictionary<string, string> row) =>
            row is null ? "open" : Number(row["q"]) < 0.05 ? "passed" : "failed";
        Assert.Equal(State(atEqualNoise), await StateAsync("At equal noise"));
        Assert.Equal(State(atEqualStrength), await StateAsync("At equal strength"));

        var drawn = (await new DrawnPanel(tab.Page, "answer", 1).MarksAsync("estimate")).Select(dot => dot[0].X).ToList();
        double[] sizes =
            [.. new[] { test, atEqualNoise, atEqualStrength }.Where(row => row is not null).Select(row => Number(row["d"]))];
        AssertDrawn(sizes, drawn.Take(sizes.Length), 0.01);
    }

    [SkippableFact]
    public async Task Named_regions_and_marked_systems_are_those_that_pass_and_the_marks_can_be_seen()
    {
        await using var tab = await OpenAsync("sites");
        List<Dictionary<string, string>> Found(string table, string outcome) => Table(studies["sites"], table)
            .FindAll(row => row["term"] == "condition" && row["outcome"] == outcome && Number(row["q"]) < 0.05);

        var regions = Found("nodal_tests.csv", "clustering").FindAll(row => row["verdict"] == "unchecked");
        string where = (await TextsAsync(tab, ".finding")).Single(line => line.Contains(" of 24 regions"));
        var clearest = regions.OrderBy(row => Number(row["q"])).ThenBy(row => Number(row["p"])).First();
        string sign = Number(clearest["estimate"]) < 0 ? "-" : "+";
        Assert.StartsWith($"Clustering may differ in {regions.Count} of 24 regions: {clearest["region"]} ({sign})", where);

        var pairs =
            Found("system_tests.csv", "density").Select(row => (A: row["system_a"][0] - 'A', B: row["system_b"][0] - 'A'));
        var marks = await new DrawnPanel(tab.Page, "system-tests", 0).MarksAsync("found");
        Assert.NotEmpty(marks);
        Assert.Equal(
            pairs.SelectMany(pair => new[] { pair, (pair.B, pair.A) }).Distinct().Order(),
            marks.Select(mark => ((int)Math.Round(mark[0].X), (int)Math.Round(mark[0].Y))).Order());
        Assert.True(await tab.Page.Locator("#system-tests .found").EvaluateAllAsync<bool>("""
            marks => marks.every(mark => {
              mark.scrollIntoView({ block: 'center' });
              const box = mark.getBoundingClientRect(), style = getComputedStyle(mark);
              return box.width > 6 && style.fill === 'rgb(255, 255, 255)' && style.stroke === 'rgb(0, 0, 0)'
                && document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) === mark;
            })
            """));
    }

    [SkippableFact]
    public async Task An_interaction_leads_the_words_and_the_figure()
    {
        await using var tab = await OpenAsync("interaction");
        var test =
            Table(studies["interaction"], "tests.csv").Single(row => row["outcome"] == "clustering" && row["term"].Contains(':'));

        string first = (await TextsAsync(tab, ".finding"))[0];
        var lines = await new DrawnPanel(tab.Page, "answer", 0).MarksAsync("fitted");

        Assert.StartsWith("The effect of condition on clustering may depend on group", first);
        Assert.True(RoundsTo(Number(test["q"]), Regex.Match(first, @"interaction q = (\S+)\)").Groups[1].Value), first);
        double difference = lines[1][1].Y - lines[1][0].Y - (lines[0][1].Y - lines[0][0].Y);
        Assert.Equal(Number(test["estimate"]), difference, 0.001);
    }

    [SkippableFact]
    public async Task The_line_in_the_null_is_the_observed_difference_of_covariance()
    {
        await using var tab = await OpenAsync("covariance");
        var test = Table(studies["covariance"], "group_tests.csv").First(row => row["outcome"] == "clustering");

        var observed = await new DrawnPanel(tab.Page, "answer", 0).MarksAsync("observed");

        Assert.Equal(Number(test["difference"]), observed[0][0].X, 0.001);
        Assert.InRange(Number(test["p_fwe"]), 0, 0.05);
        Assert.StartsWith("The covariance networks differ", (await TextsAsync(tab, ".finding"))[0]);
    }

    [SkippableFact]
    public async Task The_variants_are_counted_and_drawn_as_sensitivity_csv_has_them()
    {
        await using var tab = await OpenAsync("sensitivity");
        var rows = Table(studies["sensitivity"], "sensitivity.csv").FindAll(row => row["outcome"] == "clustering");

        var drawn = await new DrawnPanel(tab.Page, "sensitivity", 0).MarksAsync("given, .holds, .turns");

        AssertDrawn(rows.Select(row => Number(row["d"])).Order(), drawn.Select(dot => dot[0].Y), 0.02);
        int same = rows.Skip(1).Count(row => row["verdict"] == rows[0]["verdict"]);
        Assert.Contains($"This verdict holds in {same} of 2 variants.", await TextsAsync(tab, ".finding"));
    }

    private static async Task<IReadOnlyList<string>> TextsAsync(BrowserTab tab, string selector) =>
        await tab.Page.Locator(selector).AllTextContentsAsync();

    private static bool RoundsTo(double value, string text)
    {
        string[] parts = text.Split('e');
        int decimals = parts[0].Contains('.') ? parts[0].Length - parts[0].IndexOf('.') - 1 : 0;
        double unit = Math.Pow(10, (parts.Length > 1 ? Number(parts[1]) : 0) - decimals);
        return Math.Abs(value - Number(text)) <= 0.501 * unit;
    }

    private Task<BrowserTab> OpenAsync(string kind) => chromium.OpenAsync(HostileStudy.ReportIn(studies[kind]));
}
