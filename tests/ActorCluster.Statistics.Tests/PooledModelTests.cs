using System.Globalization;

namespace ActorCluster.Statistics.Tests;

public sealed class PooledModelTests
{
    private static readonly SiteColumns Roles = new("subject", "site");

    private static readonly string[] Models =
    [
        "group + age + volume + (1|site) + (1|subject)",
        "group * center(age) + sex + (1|site/subject)",
        "visit * sex + volume + site + (1|subject)",
        "group * poly(volume, 2) + motion + (1|site)",
        "sex * log(volume) + factor(dose) + (1|subject)",
        "group * sex + poly(log(age), 3) + stamp",
        "sex * center(age) * center(stamp) + group + (1|site)",
        "group * visit + sex:motion + (1|subject)",
    ];

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("COSTINT_STUDIES"), out int many) ? many : 152)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SumsGiveTheFitOfThePooledRows(int seed)
    {
        var random = new Random(seed);
        var data = Study(random, sites: 2 + (seed % 19));
        var formula = Formula.Parse(Models[seed % Models.Length]);
        var references = seed % 3 == 0 ? new Dictionary<string, string> { ["sex"] = "M" } : [];
        references = references.Where(pair => formula.Columns.Contains(pair.Key)).ToDictionary();
        var outcome = Samples.Outcome(data, random, ("site", random.Next(3)), ("subject", random.Next(4)), ("group", 1));
        outcome = [.. outcome.Select(value => 0.7 + (0.01 * value))];

        // Some exports hold several sites, and some sites are split over two exports.
        int spread = seed % 5;
        var (pooled, sums) = Pool(formula, data, outcome, references, row => spread switch
        {
            0 => data["site"].TextAt(row)![..^1],
            1 => data["site"].TextAt(row) + (data["subject"].TextAt(row)![^1] % 2),
            _ => data["site"].TextAt(row)!,
        });

        var model = new LinearModel(formula, data, references);
        Assert.Equal(model.References, pooled.References);
        Assert.Empty(pooled.Warnings().Except(model.Warnings()));
        AssertSame(formula, model.Fit(outcome), pooled.Fit(sums));
    }

    [Fact]
    public void TheSumsOfAModelAlsoFitItWithoutAColumn()
    {
        var random = new Random(5);
        var data = Study(random, 6);
        data = data.Select(data.CompleteRows(["age", "motion"]));
        var outcome = Samples.Outcome(data, random, ("subject", 1));
        var full = Formula.Parse("group * sex + age + motion + (1|site) + (1|subject)");
        var site = new SiteDesign(full, data, Roles);

        var less = full.Within("sex").Within("site");

        var fit = new PooledModel(less, [site.Sums], StringComparer.Ordinal).Fit([site.Sum(outcome)]);
        AssertSame(less, new LinearModel(less, data).Fit(outcome), fit);
    }

    [Fact]
    public void SumsDoNotGrowWithTheSubjectsOrDependOnTheirOrder()
    {
        var formula = Formula.Parse("condition * age + group + (1|subject)");
        var few = Samples.Visits(30, 3);
        var sums = new SiteDesign(formula, few, Roles).Sums;
        var reversed = new SiteDesign(formula, few.Select([.. Enumerable.Range(0, few.Rows).Reverse()]), Roles).Sums;

        Assert.Equal(sums.OutcomeLength(), new SiteDesign(formula, Samples.Visits(900, 3), Roles).Sums.OutcomeLength());
        Assert.Equal(sums.Products.Select(Products.Key), reversed.Products.Select(Products.Key));
        Assert.Equal(Numbers(sums), Numbers(reversed), (a, b) => Math.Abs(a - b) < 1e-9);

        static double[] Numbers(DesignSums sums) => [.. sums.Scatters.SelectMany(each => each.Root.SelectMany(vector => vector))];
    }

    [Fact]
    public void CellsAreCountedInSubjects()
    {
        var data = Samples.Frame(
            "subject: a a b b c d e", "sex: F F M M M M F", "smokes: 0 0 1 1 0 0 0", "age: 1 1 2 2 3 4 5", "site: x x x x x x x");

        var site = new SiteDesign(Formula.Parse("sex * smokes + age + (1|site) + (1|subject)"), data, Roles);

        (string, int)[] expected =
        [
            new("sex=F", 2), new("sex=M", 3), new("smokes=0", 4), new("smokes=1", 1),
            new("sex=F & smokes=0", 2), new("sex=M & smokes=0", 2), new("sex=M & smokes=1", 1),
            new("subject with 1 row in site=x", 3), new("subject with 2 rows in site=x", 2),
        ];
        Assert.Equal(expected, site.Cells().Select(cell => (cell.Name, cell.Subjects)));
        Assert.Equal(3, site.CountCoefficients());
        Assert.Equal([("F", 3), ("M", 4)], site.Sums.CountLevels("sex"));
    }

    [Fact]
    public void SumsTellWhichColumnsAreConstant()
    {
        var formula = Formula.Parse("sex + log(dose) + age + group + (1|site)");
        var data = Samples.Frame("sex: M M M", "dose: 0.1 0.1 0.1", "age: 1 2 3", "group: a b a", "site: x x x");

        var sums = new SiteDesign(formula, data, Roles).Sums;

        Assert.Equal([("sex", "M"), ("dose", "0.1"), ("site", "x")], sums.Constants(formula));
    }

    [Theory]
    [InlineData("time + (time|subject)", "random slopes")]
    [InlineData("condition + (1|subject) + (1|rater)", "--site")]
    [InlineData("condition + subject", "(1|subject)")]
    public void WhatSumsCannotCarryIsRefused(string model, string says) => Assert.Contains(
        says, Assert.Throws<ModelException>(() => new SiteDesign(Formula.Parse(model), Samples.Visits(12, 3), Roles)).Message);

    [Fact]
    public void ASubjectAtTwoSitesIsRefused()
    {
        var data = Samples.Frame("subject: a a b b", "site: x y x y", "time: 1 2 1 2");
        var formula = Formula.Parse("time + (1|site) + (1|subject)");

        var error = Assert.Throws<ModelException>(() => new SiteDesign(formula, data, Roles));

        Assert.Contains("more than one site", error.Message);
    }

    [Theory]
    [InlineData("x: 1 2 3", "x: a b b", "numbers at some sites")]
    [InlineData("x: 0.1 0.1 0.1", "x: 0.1 0.1", "only one level")]
    [InlineData("x: a a a", "x: a a", "only one level")]
    public void WhatThePooledRowsCouldNotFitIsRefused(string one, string other, string says)
    {
        var formula = Formula.Parse("x");
        DesignSums Of(string column) => new SiteDesign(formula, Samples.Frame(column), new SiteColumns()).Sums;

        var error = Assert.Throws<ModelException>(() => new PooledModel(formula, [Of(one), Of(other)], StringComparer.Ordinal));

        Assert.Contains(says, error.Message);
    }

    [Fact]
    public void AConstantOutcomeHasNoFit()
    {
        var data = Samples.Visits(12, 3);
        var (model, sums) = Pool(
            Formula.Parse("condition + (1|subject)"), data, [.. Enumerable.Repeat(0.1, data.Rows)], [], data["site"].TextAt);

        Assert.False(model.TryFit(sums, out _, out string? reason));
        Assert.Contains("constant", reason);
    }

    [Fact]
    public void SumsThatNoSiteCouldWriteHaveAFault()
    {
        var formula = Formula.Parse("condition + age + (1|subject)");
        var sums = new SiteDesign(formula, Samples.Visits(12, 3), Roles).Sums;
        var (total, scatter) = (sums.Totals[0], sums.Scatters[1]);
        DesignSums[] damaged =
        [
            sums with { Variables = [.. sums.Variables.Reverse()] },
            sums with { Variables = sums.Variables.SetItem(0, sums.Variables[0] with { Levels = ["a", "a", "b"] }) },
            sums with { Products = sums.Products.SetItem(1, [9, 0]) },
            sums with { Products = default },
            sums with { Unnamed = "site" },
            sums with { Totals = [total with { Groups = int.MaxValue }] },
            sums with { Totals = [total with { Groups = 13 }] },
            sums with { Totals = [total with { Sums = total.Sums.SetItem(1, double.NaN) }] },
            sums with { Scatters = [sums.Scatters[0]] },
            sums with { Scatters = [sums.Scatters[0], scatter with { Root = scatter.Root.SetItem(1, [1, 2, 3]) }] },
        ];

        Assert.All(damaged, each => Assert.NotNull(each.FindFault(formula)));
    }

    private static (PooledModel Model, double[][] Sums) Pool(
        Formula formula, DataFrame data, double[] outcome, Dictionary<string, string> references, Func<int, string?> exportOf)
    {
        var exports = data.CompleteRows(formula.GroupingColumns).GroupBy(exportOf).Select(rows => rows.ToArray()).ToList();
        var sites = exports.ConvertAll(rows => new SiteDesign(formula, data.Select(rows), Roles));
        Assert.All(sites, site => Assert.Null(site.Sums.FindFault(formula)));
        return (
            new PooledModel(formula, sites.ConvertAll(site => site.Sums), StringComparer.Ordinal, references),
            [.. sites.Zip(exports, (site, rows) => site.Sum(Array.ConvertAll(rows, row => outcome[row])))]);
    }

    private static void AssertSame(Formula formula, ModelFit expected, ModelFit actual)
    {
        const double Tolerance = 1e-6;
        Assert.Equal((expected.N, expected.IsSingular), (actual.N, actual.IsSingular));
        Samples.Close(expected.RemlCriterion, actual.RemlCriterion, Tolerance, "criterion");
        foreach (var (rows, sums) in expected.Tests().Zip(actual.Tests()))
        {
            Assert.Equal((rows.Term, rows.Df1), (sums.Term, sums.Df1));
            Assert.Equal(rows.F, sums.F, Tolerance * Math.Max(rows.F, 1));
            Samples.Close(rows.Df2, sums.Df2, Tolerance, $"df of {rows.Term}");
        }

        Assert.Equal(Estimates(expected).Select(each => each.Name), Estimates(actual).Select(each => each.Name));
        foreach (var ((name, rows), (_, sums)) in Estimates(expected).Zip(Estimates(actual)))
        {
            // An estimate near zero is known to a share of its standard error, not of itself.
            double scale = Math.Max(Math.Abs(rows.Value), rows.Se);
            Assert.Equal(rows.Value, sums.Value, Tolerance * scale);
            Assert.Equal(rows.D, sums.D, double.IsNaN(rows.D) ? 0 : Tolerance * scale * Math.Abs(rows.D / rows.Value));
            Samples.Close(rows.Se, sums.Se, Tolerance, $"se of {name}");
            Samples.Close(rows.Df, sums.Df, Tolerance, $"df of {name}");
        }

        IEnumerable<(string Name, Estimate Estimate)> Estimates(ModelFit fit) =>
        [
            .. fit.Coefficients().Select(each => ($"{each.Term} {each.Level}", each.Estimate)),
            .. formula.Terms.SelectMany(fit.MarginalMeans).Select(each => ($"mean {each.Level}", each.Estimate)),
            .. formula.Terms.SelectMany(fit.Contrasts).Select(each => ($"{each.LevelB} - {each.LevelA}", each.Estimate)),
        ];
    }

    /// <summary>Unequal sites, some of one sex or without a group, whose subjects miss visits and values.</summary>
    private static DataFrame Study(Random random, int sites)
    {
        List<string[]> rows = [];
        string Sometimes(double value) => random.NextDouble() < 0.04 ? "NA" : value.ToString(CultureInfo.InvariantCulture);
        for (int site = 0; site < sites; site++)
        {
            bool whole = site == 0;
            int groups = whole ? 3 : 1 + random.Next(3), sexes = whole ? 2 : 1 + random.Next(2);
            double age = 20 + (30 * random.NextDouble());
            for (int subject = whole ? 40 : 4 + random.Next(20); subject > 0; subject--)
            {
                string[] own =
                [
                    $"site{site * 7:000}", $"s{site}-{subject}", $"g{2 - (subject % groups)}", $"{"MF"[random.Next(sexes)]}",
                    $"{5 * random.Next(3)}", Sometimes(age + (3 * random.Noise())), Sometimes(1.5e6 + (1e5 * random.Noise())),
                ];
                foreach (int visit in Enumerable.Range(0, 3).Where(visit => visit == subject % 3 || random.NextDouble() < 0.7))
                {
                    rows.Add([.. own, $"v{visit}", Sometimes(random.NextDouble()), Sometimes(5e6 + random.Noise())]);
                }
            }
        }

        string[] names = ["site", "subject", "group", "sex", "dose", "age", "volume", "visit", "motion", "stamp"];
        return Samples.Frame([.. names.Select((name, index) => DataColumn.FromText(name, rows.Select(row => row[index])))]);
    }
}
