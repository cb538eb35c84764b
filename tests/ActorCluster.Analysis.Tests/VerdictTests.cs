using static ActorCluster.Analysis.Tests.MadeUpStudy;

namespace ActorCluster.Analysis.Tests;

public sealed class VerdictTests
{
    private static readonly Place[] Places = [default, new Place("r1"), new Place(Systems: new SystemPair("visual", null))];

    [Theory]
    [InlineData(0, 0, Verdict.None)]
    [InlineData(2, 2, Verdict.Differs)]
    [InlineData(2, 0, Verdict.Noise)]
    [InlineData(2, -2, Verdict.Noise)]
    public void A_difference_must_hold_at_equal_noise_in_every_place(double plain, double atEqualNoise, Verdict expected)
    {
        var study = new MadeUpStudy { Measured = Both(plain, atEqualNoise) }.FromSeries(SiteOf);

        var found = study.Compare();

        Assert.Equal(NoiseCheck.Tested, found.NoiseCheck);
        Assert.Equal([expected, expected, expected], VerdictsOf(found));
        Assert.Equal(["group", "age", "noise_set"], found.NoiseTests.Select(test => test.Term));
    }

    [Theory]
    [InlineData("group + age + (1|site)", 40)]
    [InlineData("group + age + site", 40)]
    [InlineData("group + age + (1|site)", 20)]
    public void Sums_give_the_rows_tests_at_equal_noise(string model, int rowsInSet)
    {
        var study = new MadeUpStudy { Options = new() { Model = model }, Measured = Both(2, 0.3) };
        study = study.FromSeries(row => $"{row / rowsInSet}");

        var (rows, sums) = (study.Compare(), study.Compare(fromSums: true));

        Assert.Equal(VerdictsOf(rows), VerdictsOf(sums));
        Assert.Equal(rows.NoiseTests.Select(test => test.Term), sums.NoiseTests.Select(test => test.Term));
        Assert.Equal(rows.NoiseTests[0].F, sums.NoiseTests[0].F, 1e-6);
        Assert.Equal(rows.NoiseTests[0].PRobust, sums.NoiseTests[0].PRobust, 0.2 * rows.NoiseTests[0].PRobust);
    }

    [Fact]
    public void A_set_of_a_few_scans_stays_at_its_site()
    {
        var study = new MadeUpStudy { Measured = Both(2, 2) }.FromSeries(row => row < 2 ? "few" : SiteOf(row));

        var found = study.Compare(fromSums: true);

        Assert.Contains(new SiteWithoutEqualNoise("north"), found.Remarks);
        Assert.All(VerdictsOf(found), verdict => Assert.Equal(Verdict.Unchecked, verdict));
    }

    [Theory]
    [InlineData("timepoints", null, true)]
    [InlineData("mean_fd", "mean_fd", true)]
    [InlineData("mean_fd", null, false)]
    public void Sums_of_matrices_carry_scan_length_but_motion_only_if_it_is_named(string column, string? motion, bool isCarried)
    {
        double[] cause = Values(5, 2);
        var study = new MadeUpStudy { More = new() { [column] = row => 10 + cause[row] }, Measured = [Integral(1, 2)] };
        study = study with { Options = study.Options with { Motion = motion } };

        var (rows, sums) = (study.Compare(), study.Compare(fromSums: true));

        Assert.Equal(isCarried, sums.StrengthCovariates.Contains(column));
        Assert.Equal(isCarried, Math.Abs(rows.AdjustedTests[0].F - sums.AdjustedTests[0].F) < 1e-4);
        Assert.Equal(isCarried, sums.QualityTests.Any(test => test.Q < 0.001));
        Assert.True(sums.AdjustedTests[0].IsRobustUsed);
    }

    [Theory]
    [InlineData("group + site", "group,site")]
    [InlineData("group * site", "group,site,group:site")]
    public void A_fixed_site_is_the_term_for_the_sets_already(string model, string terms)
    {
        var study = new MadeUpStudy { Options = new() { Model = model }, Measured = Both(2, 2) }.FromSeries(SiteOf);

        Assert.Equal(terms.Split(','), study.Compare().NoiseTests.Select(test => test.Term));
    }

    [Fact]
    public void Sets_that_differ_in_their_mix_of_groups_fake_no_difference()
    {
        // Most of group b is in the second set, which was made noisier. Within a set the groups are alike.
        static int SetOf(int row) => row % 10 is 0 or 1 ? 1 - (row % 2) : row % 2;
        var bySet = Integral(2, 0, variant: Variant.EqualNoise);
        bySet = bySet with { Values = [.. bySet.Values.Select((value, row) => value + (4 * SetOf(row)))] };

        var found = new MadeUpStudy { Measured = [Integral(1, 2), bySet] }.FromSeries(row => $"{SetOf(row)}").Compare();

        Assert.Equal([Verdict.Noise], VerdictsOf(found));
    }

    [Fact]
    public void Groups_that_were_run_apart_have_no_test_at_equal_noise()
    {
        var found = new MadeUpStudy { Measured = Both(2, 2) }.FromSeries(row => $"{row % 2}").Compare();

        Assert.Equal(NoiseCheck.ConstantWithinSets, found.NoiseCheck);
        Assert.Empty(found.NoiseTests);
        Assert.All(VerdictsOf(found), verdict => Assert.Equal(Verdict.Unchecked, verdict));
    }

    [Theory]
    [InlineData(1, Verdict.Differs)]
    [InlineData(-1, Verdict.Noise)]
    public void An_interaction_of_several_levels_must_keep_its_direction(int sign, Verdict expected)
    {
        // The main effects are large and the same in both, and must not lend their direction.
        Outcome Shifted(int seed, int interaction, Variant variant) => new(Topology, Variant: variant)
        {
            Values = [.. Values(seed, 9).Select((value, row) => value + (row % 3 * (9 + (interaction * 2 * (row % 2)))))],
        };
        var study = new MadeUpStudy
        {
            Options = new() { Model = "group * task + site", Term = "group:task" },
            More = new() { ["task"] = row => "xyz"[row % 3] },
            Measured = [Shifted(1, 1, Variant.Plain), Shifted(2, sign, Variant.EqualNoise)],
        };

        Assert.Equal([expected], VerdictsOf(study.FromSeries(SiteOf).Compare()));
    }

    [Theory]
    [InlineData("mean_fd")]
    [InlineData("timepoints")]
    public void Matrices_are_held_equal_in_what_their_manifest_tells_of_noise(string column)
    {
        double[] cause = Values(5, 2);
        double[] rest = Values(6, 0);

        // Both rows of a pair get the same rest, so that it adds nothing to the groups' difference.
        double[] values = [.. cause.Select((known, row) => known + (0.3 * rest[row / 2]))];
        var study = new MadeUpStudy { Measured = [.. Places.Select(place => new Outcome(Topology, place) { Values = values })] };

        var found = (study with { More = new() { [column] = row => 10 + cause[row] } }).Compare();

        Assert.All(VerdictsOf(study.Compare()), verdict => Assert.Equal(Verdict.Unchecked, verdict));
        Assert.All(VerdictsOf(found), verdict => Assert.Equal(Verdict.Strength, verdict));
        Assert.Equal<string>(["weighted_cost", column], found.StrengthCovariates);
        Assert.True(Assert.Single(found.QualityTests) is { Q: < 0.001, Effect.Estimate: > 1.5 });
    }

    [Theory]
    [InlineData(true, Verdict.Strength)]
    [InlineData(false, Verdict.Unchecked)]
    public void A_scan_length_for_each_group_cannot_be_told_from_it_but_one_for_each_site_can(bool byGroup, Verdict expected)
    {
        var found = new MadeUpStudy
        {
            Options = new() { Model = "group + site" },
            More = new() { ["timepoints"] = row => 100 + (50 * (byGroup ? row % 2 : SiteOf(row).Length)) },
            Measured = [Integral(1, 2)],
        }.Compare();

        Assert.Equal([expected], VerdictsOf(found));
        Assert.Equal(byGroup, found.QualityTests.Any(test => test.Q < 0.05));
    }

    private static Outcome[] Both(double plain, double atEqualNoise) =>
        [.. Places.SelectMany(
            place => new[] { Integral(1, plain, place), Integral(2, atEqualNoise, place, Variant.EqualNoise) })];

    private static List<Verdict?> VerdictsOf(Findings found) =>
    [
        .. from test in found.Tests.Concat(found.NodalTests).Concat(found.SystemTests)
           where test.Outcome.IsIntegral && test.Term == found.Term
           select test.Verdict,
    ];
}
