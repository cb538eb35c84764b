using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Reports.Tests;

/// <summary>The finding's words, from findings that are set by hand.</summary>
public sealed class FindingTests
{
    private static readonly Domain Whole = new(CostDomain.Whole, new LevelRange(1, 10));
    private static readonly OutcomeKey Clustering = new("clustering", Whole);
    private static readonly OutcomeKey Efficiency = new("global-efficiency", Whole);
    private static readonly OutcomeKey Strength = new(OutcomeKey.WeightedCost);

    [Theory]
    [InlineData(Verdict.Differs, "Topology differs with age, also at equal noise.")]
    [InlineData(Verdict.Unchecked, "Topology may differ with age, but noise was not ruled out.")]
    [InlineData(Verdict.Noise, "A difference in topology with age cannot be told from a difference in noise.")]
    [InlineData(Verdict.Strength, "A difference in topology with age does not hold at equal strength.")]
    [InlineData(Verdict.None, "Neither strength nor topology was found to differ with age.")]
    public void It_leads_with_the_verdict_and_says_no_more(Verdict verdict, string answer)
    {
        var result = Of(Row(Strength, Verdict.None), Row(Clustering, verdict)) with
        {
            NoiseCheck = NoiseCheck.NoSeries,
            NodalTests = [Row(Clustering, verdict) with { Region = "Insula" }],
        };

        var finding = FindingText.Of(result);

        Assert.StartsWith(answer, finding.Lines[0]);
        Assert.Equal(OptionNames.Of(verdict), finding.Verdict);
        Assert.Equal(verdict == Verdict.Differs, $"{finding}".Contains("differs"));
        Assert.Equal(verdict is Verdict.Differs or Verdict.Unchecked, $"{finding}".Contains("Insula"));
        Assert.Equal(verdict == Verdict.Unchecked, $"{finding}".Contains("To settle it, run the time series"));
    }

    [Fact]
    public void The_primary_outcome_leads_even_where_another_is_clearer()
    {
        var finding =
            FindingText.Of(Of(Row(Strength, Verdict.None), Row(Clustering, Verdict.None), Row(Efficiency, Verdict.Differs)));

        Assert.Equal("none", finding.Verdict);
        Assert.Contains("by global efficiency, not by the primary outcome", finding.Lines[0]);
        Assert.StartsWith("Clustering (costs 0 to 1) was not found to differ", finding.Lines[1]);
        Assert.StartsWith("Global efficiency (costs 0 to 1) rises with age", finding.Lines[2]);
    }

    [Fact]
    public void Regions_that_differ_are_not_put_under_no_difference()
    {
        var result = Of(Row(Strength, Verdict.None), Row(Clustering, Verdict.None)) with
        {
            NodalTests =
            [
                Row(Clustering, Verdict.Differs) with { Region = "Insula" },
                Row(Clustering, Verdict.Noise) with { Region = "Cuneus" },
            ],
        };

        var lines = FindingText.Of(result).Lines;

        Assert.EndsWith("in whole networks. But some regions differ.", lines[0]);
        Assert.Contains("Clustering differs in 1 of 2 regions: Insula (+).", lines);
    }

    [Theory]
    [InlineData(Verdict.Differs, "The effect of age on clustering depends on sex (interaction q = 5.0e-4).")]
    [InlineData(Verdict.Noise, "An interaction of age with sex in clustering cannot be told from noise")]
    [InlineData(Verdict.None, "No interaction of age with sex was found. No difference in topology")]
    public void An_interaction_comes_first(Verdict verdict, string start)
    {
        var result = Of(Row(Clustering, Verdict.None), Row(Clustering, verdict) with { Term = "age:sex" });

        var finding = FindingText.Of(result with { Options = new() { Model = "age * sex" } });

        Assert.StartsWith(start, finding.Lines[0]);
        Assert.Equal(OptionNames.Of(verdict), finding.Verdict);
    }

    [Fact]
    public void An_interaction_that_only_the_robust_test_rejects_is_not_passed_over()
    {
        var result = Of(Row(Clustering, Verdict.None), Row(Clustering, Verdict.None) with { Term = "age:sex", P = 0.002 });

        string first = FindingText.Of(result with { Options = new() { Model = "age * sex" } }).Lines[0];

        Assert.Contains("though only the robust test fails for clustering (p = 0.0020, robust p = 0.40)", first);
    }

    [Fact]
    public void The_interval_is_the_cautious_tests_and_it_says_where_only_that_fails()
    {
        var test =
            Row(Clustering, Verdict.None) with { P = 0.001, Robust = new RobustTest(0.2, 10), RobustEffect = new(0.04, 0.03, 1) };

        string finding = $"{FindingText.Of(Of(test))}";

        Assert.Contains("is 0.040 (95% CI -0.027 to 0.107)", finding);
        Assert.Contains("Only the robust test fails for clustering (p = 0.0010, robust p = 0.20)", finding);
    }

    [Fact]
    public void It_says_when_too_few_subjects_were_there_to_check()
    {
        var test = Row(Clustering, Verdict.Differs) with { Robust = new RobustTest(0.3, 3) };

        Assert.Contains("Too few subjects were there to check", $"{FindingText.Of(Of(test))}");
    }

    [Theory]
    [InlineData("age", "No difference in topology was found for age within sites.", "ignores the site, and gives another answer")]
    [InlineData("age + (1|site)", "Topology differs with age", "Pooling the 4 sites' own estimates does not confirm it")]
    public void It_rests_on_the_pooled_row_if_the_model_leaves_the_site_out(string model, string answer, string other)
    {
        var result = Of(Row(Clustering, Verdict.Differs)) with
        {
            Options = new() { Model = model, Site = "site" },
            Pooled = Pooled(-0.08, 0.01, 0, 0.09),
        };

        var finding = FindingText.Of(result);

        Assert.StartsWith(answer, finding.Lines[0]);
        Assert.Contains(other, $"{finding}");
        Assert.Matches(@"The sites disagree \(I² = \d+%\), from -0.080 at A to 0.090 at D", $"{finding}");
    }

    [Fact]
    public void A_difference_that_only_pooling_finds_has_passed_no_check()
    {
        var result = Of(Row(Clustering, Verdict.None)) with
        {
            Options = new() { Model = "age", Site = "site" },
            Pooled = Pooled(0.03, 0.03, 0.03, 0.008),
        };

        var finding = FindingText.Of(result);

        Assert.Equal("unchecked", finding.Verdict);
        Assert.Contains("The pooled difference is lost without any one of A, B, C.", $"{finding}");
    }

    [Fact]
    public void With_everything_to_say_it_has_six_lines()
    {
        var integrals = Enumerable.Range(1, 40).Select(level => new OutcomeKey("degree", new(CostDomain.Whole, new(1, level))));
        var result = Of(
        [
            Row(Strength, Verdict.Differs), Row(Clustering, Verdict.Unchecked),
            Row(Clustering, Verdict.Unchecked) with { Term = "age:sex" },
            .. integrals.Select((key, index) => Row(key, index % 2 == 0 ? Verdict.Unchecked : Verdict.Strength)),
        ]) with
        {
            Options = new() { Model = "age * sex" },
            NodalTests =
                [.. Enumerable.Range(1, 400).Select(region => Row(Clustering, Verdict.Unchecked) with { Region = $"{region}" })],
            QualityTests = [Row(new(OutcomeKey.Motion), Verdict.Differs), Row(new(OutcomeKey.Timepoints), Verdict.Differs)],
        };

        var lines = FindingText.Of(result).Lines;

        Assert.Equal(6, lines.Count);
        Assert.All(lines, line => Assert.InRange(line.Length, 20, 400));
        Assert.Equal("Motion and scan length differ with age.", lines[^1]);
    }

    [Fact]
    public void An_earlier_releases_difference_is_unchecked()
    {
        var finding = FindingText.Of(Of(Row(Clustering, Verdict.Differs) with { Verdict = null, Robust = null }));

        Assert.Equal("unchecked", finding.Verdict);
        Assert.Contains("There is no robust test", $"{finding}");
    }

    private static TestRow Row(OutcomeKey outcome, Verdict verdict)
    {
        double p = verdict == Verdict.None ? 0.4 : 0.0005;
        return new TestRow(outcome, null, "age", 40, 16, 1, 38, p, p, "")
        {
            Effect = new Effect(0.04, 0.01, 1),
            Robust = new RobustTest(p, 30),
            Verdict = verdict,
        };
    }

    private static ImmutableArray<PooledEffect> Pooled(params double[] estimates) => SitePooling.Pool(
        estimates.Select((estimate, site) =>
            ($"{(char)('A' + site)}", new SiteEstimate(Clustering, "age", "", "", 10, estimate, 0.012))));

    private static Findings Of(params TestRow[] tests) => new()
    {
        Format = Findings.CurrentFormat,
        Options = new ModelOptions { Model = "age" },
        Term = "age",
        Simulated = false,
        RowsUsed = 40,
        Tests = [.. tests],
        Coefficients = [.. tests.Select(test => new CoefficientRow(test.Outcome, test.Term, "", test.Effect.With(test.Df2)))],
        Means = [],
        NodalTests = [],
        CurveTests = [],
        PermutationScheme = null,
        Pooled = [],
        Warnings = [],
    };
}
