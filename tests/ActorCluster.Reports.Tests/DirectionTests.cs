using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Reports.Tests;

/// <summary>An effect of known sign and size in each of the manual's designs. Every reference level sorts last.</summary>
public sealed class DirectionTests : IDisposable
{
    private const double Effect = -0.02;
    private const string Metric = "Global efficiency (costs 0 to 1)";
    private const string Once = "condition=pre & run=1";

    private static readonly Domain Whole = new(CostDomain.Whole, new LevelRange(1, 10));
    private static readonly Dictionary<string, string> References =
        new() { ["diagnosis"] = "control", ["group"] = "control", ["condition"] = "pre" };

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("diagnosis + age + sex + motion", "diagnosis", Once, "is lower in autism than in control")]
    [InlineData("condition + (1|subject)", "condition", "run=1", "is lower in post than in pre")]
    [InlineData(
        "group * condition + (1|subject)",
        "group:condition",
        "run=1",
        "has a difference of post minus pre that is lower in autism than in control")]
    [InlineData("diagnosis * center(age)", "diagnosis:age", Once, "has a slope on age that is lower in autism than in control")]
    [InlineData("diagnosis + age + (1|site)", "diagnosis", Once, "is lower in autism than in control")]
    [InlineData("diagnosis + age + site", "diagnosis", Once, "is lower in autism than in control")]
    [InlineData("condition + (1|site/subject)", "condition", "run=1", "is lower in post than in pre")]
    [InlineData("condition + (1|subject/condition)", "condition", "run>0", "is lower in post than in pre")]
    [InlineData("condition + (1|subject) + (1|scanner)", "condition", "run>0", "is lower in post than in pre")]
    [InlineData(
        "group * center(years) + (years|subject)",
        "group:years",
        "run>0",
        "has a slope on years that is lower in autism than in control")]
    [InlineData("diagnosis + poly(age, 2) + log(motion)", "diagnosis", Once, "is lower in autism than in control")]
    [InlineData("age + sex", "age", Once, "falls with age")]
    public void The_effect_has_its_direction_and_size_everywhere(string model, string term, string where, string direction)
    {
        var (result, page) = Report(model, term, where, site: "site");
        var unpooled = result with { Pooled = [] };

        string sentence = FindingText.Of(unpooled).Lines[1];
        string start = Regex.Escape($"{Metric[1..]} {direction}");
        var size = Regex.Match(sentence, $@"{start}, by (0\.\d+)( a unit)? \(95% CI (0\.\d+) to (0\.\d+)\); d = -");
        Assert.True(size.Success, sentence);
        Assert.Equal(-Effect, Number(size.Groups[1].Value), 0.002);
        Assert.InRange(Number(size.Groups[1].Value), Number(size.Groups[3].Value), Number(size.Groups[4].Value));
        Assert.Contains($"{Metric[1..]} {direction}, by 0.0", WebUtility.HtmlDecode(page));

        // The first estimate of the metric in the tests, at equal strength, in the sizes, pooled over sites, and by region.
        string[] estimates =
        [
            .. from table in page.Split("<thead>").Skip(1)
               let header = Cells(table[..table.IndexOf("</thead>", StringComparison.Ordinal)])
               let column = header.FindIndex(name => name is "estimate" or "pooled")
               where column >= 0 && table.Split("</table>")[0].Contains(Metric)
               select table.Split("<tr>").Select(Cells).First(row => row.Contains(Metric))[column],
        ];
        Assert.Equal(5, estimates.Length);
        Assert.All(estimates, estimate => Assert.Equal(Effect, Number(estimate), 0.003));
        Assert.All(Beyond("answer", panel: Claim.RestOnPooled(result) ? 0 : 1, "estimate").Take(2), side =>
            Assert.True(side < 0));
        Assert.All(Beyond("sites", panel: 0, "estimate").Concat(Beyond("sites", 0, "pooled")), side => Assert.True(side < 0));
        Assert.True(Beyond("region-tests", panel: 0, "found").Min() < 0);
    }

    [Fact]
    public void An_interaction_with_a_number_gives_each_groups_slope_and_draws_it()
    {
        var (result, _) = Report("diagnosis * center(age)", "diagnosis:age", Once);

        var slopes = Regex.Match(FindingText.Of(result).Lines[1], @"The slope is (-\S+) in autism and (\S+) in control\.");
        Assert.Equal(Effect, Number(slopes.Groups[1].Value), 0.001);
        Assert.Equal(0, Number(slopes.Groups[2].Value), 0.001);

        // Down the page is up in the numbers.
        double[] drops = [.. Marks("answer", 0, "fitted").Select(line => line[^1].Y - line[0].Y)];
        Assert.InRange(drops[0], 100, 175);
        Assert.InRange(drops[1], -5, 5);
    }

    [Fact]
    public void An_interaction_beside_the_term_leads_the_finding_and_the_figure()
    {
        var (result, page) = Report("condition * group + (1|subject)", "condition", "run=1", planted: "condition:group");

        var groups = Regex.Match(
            FindingText.Of(result).Lines[0],
            @"^The effect of condition on global .* depend on group.* post minus pre is (\S+) in autism and (\S+) in control\.");
        Assert.Equal(Effect, Number(groups.Groups[1].Value), 0.002);
        Assert.Equal(0, Number(groups.Groups[2].Value), 0.002);
        Assert.Equal(2, Marks("answer", 0, "fitted").Count);
        Assert.Contains("interaction q", File.ReadAllText(folder["figures/answer.svg"]));
        Assert.Contains("On average over group", page);
    }

    [Fact]
    public void Boxes_carry_no_q_of_an_interaction()
    {
        Report("group * condition + (1|subject)", "group:condition", "run=1");

        Assert.DoesNotContain("q =", File.ReadAllText(folder["figures/integrals.svg"]));
    }

    [Fact]
    public void Contrasts_keep_their_order_while_the_report_follows_the_reference()
    {
        var (result, page) = Report("diagnosis + age", "diagnosis", Once);

        var contrast = result.Contrasts.Last().Contrast;
        Assert.Equal(("autism", "control"), (contrast.LevelA, contrast.LevelB));
        Assert.Equal(-Effect, contrast.Estimate.Value, 0.002);
        Assert.DoesNotContain("control minus autism", page);
    }

    [Fact]
    public void What_was_not_found_says_what_the_data_still_allow_and_who_was_left_out()
    {
        var (result, page) = Report("sex + diagnosis", "sex", Once, planted: "diagnosis");

        var interval = result.Tests.Single(row => row.Outcome.IsIntegral && row.Term == "sex").Interval;
        var allowed = Regex.Match(FindingText.Of(result).Lines[1], @"was not found to differ.*? as large as (\S+) \(");
        Assert.Equal(Math.Max(-interval.Low, interval.High), Number(allowed.Groups[1].Value), 0.0001);
        Assert.Contains("144 left out for not meeting condition=pre", page);
        Assert.Contains(["north", "8 of 32", "8 of 32", "16 of 64"], page.Split("<tr>").Select(Cells));
        Assert.Contains(["Networks", "24", "24"], page.Split("<tr>").Select(Cells));
    }

    [Fact]
    public void Labels_name_the_levels_in_words_tables_and_saved_figures()
    {
        PrintedName[] names =
            [new("diagnosis", null, "Group"), new("diagnosis", "autism", "ASD"), new("diagnosis", "control", "TD")];
        LabelTable.Write(folder.Path, new PrintedNames(names));

        var (_, page) = Report("diagnosis + age", "diagnosis", Once);

        Assert.Contains("is lower in ASD than in TD", page);
        Assert.Contains("Group:", File.ReadAllText(folder["figures/curves.svg"]));
        Assert.All(
            Directory.GetFiles(folder["figures"]).Select(File.ReadAllText)
                .Append(page[..page.IndexOf("To repeat it", StringComparison.Ordinal)]),
            text => Assert.DoesNotContain("autism", text));
    }

    public void Dispose() => folder.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<string> Cells(string row) =>
        [.. Regex.Matches(row.Split("</tr>")[0], "<t[dh](?: [^>]*)?>([^<]*)<").Select(cell => cell.Groups[1].Value)];

    private List<(double X, double Y)[]> Marks(string figure, int panel, string role) =>
    [
        .. XDocument.Load(folder[$"figures/{figure}.svg"]).Root.Elements()
            .Where(group => group.Attribute("transform") is not null)
            .ElementAt(panel).Elements().Where(mark => (string)mark.Attribute("class") == role)
            .Select(mark => Regex.Matches((string)mark.Attribute("d"), @"[ML]([-\d.]+) ([-\d.]+)")
                .Select(point => (Number(point.Groups[1].Value), Number(point.Groups[2].Value))).ToArray()),
    ];

    /// <summary>How far right of the line at zero each point of some marks lies.</summary>
    private List<double> Beyond(string figure, int panel, string role)
    {
        double zero = Marks(figure, panel, "zero")[0][0].X;
        List<double> sides = [.. Marks(figure, panel, role).SelectMany(mark => mark).Select(point => point.X - zero)];
        Assert.NotEmpty(sides);
        return sides;
    }

    private (Findings Result, string Page) Report(
        string model, string term, string where, string site = null, string planted = null)
    {
        Write(planted ?? term);
        var references = References.Where(pair => model.Contains(pair.Key, StringComparison.Ordinal)).ToDictionary();
        var options = new ModelOptions { Model = model, Term = term, Where = [where], References = references, Site = site };
        var result = Compared.Run(folder.Path, options with { AsWritten = AsWritten.Sites });
        return (result, File.ReadAllText(HtmlReport.Write(ReportContent.Of(folder.Path), null)));
    }

    /// <summary>
    /// 48 subjects with two runs of two conditions. The term moves the metric, and its first region, by the effect.
    /// </summary>
    private void Write(string term)
    {
        var random = new Random(5);
        double Noise() => Normal.Sample(random, 0, 0.001);
        double[] subjects = [.. Enumerable.Range(0, 48).Select(_ => Noise())];
        var results = Enumerable.Range(0, 4 * subjects.Length).Select(row =>
        {
            var (subject, visit) = Math.DivRem(row, 4);
            int ill = subject % 2, post = visit / 2, age = 20 + (subject * 7 % 11);
            double Value(string column) => column switch { "condition" => post, "age" => age - 25, "years" => visit, _ => ill };
            double value =
                0.5 + subjects[subject] + Noise() + term.Split(':').Aggregate(Effect, (all, column) => all * Value(column));
            string group = ill == 1 ? "autism" : "control";
            var network = new StudyNetwork
            {
                Name = $"scan-{row}",
                File = $"scan-{row}.csv",
                Profile = new NetworkProfile(10, 0, 0.6 + (0.001 * ((subject / 2 * 5 % 7) + (row * 37 % 13 / 13.0)))),
                Covariates =
                [
                    $"s{subject}", group, group, post == 1 ? "post" : "pre", $"{(visit % 2) + 1}", $"{visit}", $"{age}",
                    subject / 6 % 2 == 0 ? "F" : "M", $"{0.1 + random.NextDouble()}",
                    (subject / 2 % 3) switch { 0 => "north", 1 => "south", _ => "west" },
                    $"scanner{random.Next(4)}",
                ],
            };
            return new NetworkResult(network)
            {
                Integrals =
                [
                    new("global-efficiency", Whole, Estimator.Exact, 10, 0, value, 0)
                    {
                        NodalEstimates = [value, Noise(), Noise(), Noise(), Noise()],
                        NodalErrors = [0, 0, 0, 0, 0],
                    },
                ],
                Curves = [.. Enumerable.Range(1, 3).Select(step => new CurvePoint("global-efficiency", step / 10m, step, value))],
            };
        }).ToList();
        var study = new Study
        {
            Regions = [.. "ABCDE".Select(letter => new Region($"{letter}"))],
            RegionOrders = [[0, 1, 2, 3, 4]],
            Weighting = new Weighting(WeightKind.Correlation),
            Domains = [Whole],
            CovariateNames =
                ["subject", "diagnosis", "group", "condition", "run", "years", "age", "sex", "motion", "site", "scanner"],
            Networks = [.. results.Select(result => result.Network)],
        };
        ResultWriter.Write(
            folder.Path, new RunRecord(study, new AnalysisOptions { Metrics = ["global-efficiency"], Nodal = true }), results);
    }
}
