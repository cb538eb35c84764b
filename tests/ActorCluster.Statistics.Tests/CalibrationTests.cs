using System.Globalization;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;
using static ActorCluster.Statistics.Tests.Samples;

namespace ActorCluster.Statistics.Tests;

/// <summary>
/// How often each correction finds something in studies that hold nothing. Each design has strong effects that a wrong
/// rearrangement, or variances held fixed, would mistake for the term's. COSTINT_NULL_STUDIES=1000 gives the full sample.
/// </summary>
public sealed class CalibrationTests(ITestOutputHelper output)
{
    private const int Regions = 16;
    private const int Permutations = 99;
    private static readonly OutcomeFamily Edges = OutcomeFamily.OfEdges(Regions, 2.5);

    private static readonly List<(int A, int B)> Ends =
        [.. from a in Enumerable.Range(0, Regions) from b in Enumerable.Range(0, Regions) where a < b select (a, b)];

    public static TheoryData<string> Designs { get; } =
        ["two groups", "sites", "conditions", "conditions, alike subjects", "groups of subjects"];

    [Theory]
    [MemberData(nameof(Designs))]
    public void With_no_effect_each_correction_rejects_5_percent(string design)
    {
        int studies =
            int.Parse(Environment.GetEnvironmentVariable("COSTINT_NULL_STUDIES") ?? "120", CultureInfo.InvariantCulture);
        int byHeight = 0, byComponent = 0, byScore = 0;

        for (int seed = 0; seed < studies; seed++)
        {
            var (heights, found, nulls) = Analyse(design, seed, (_, _) => 0);
            byHeight += nulls.FamilyP(heights.Max(Math.Abs)) <= 0.05 ? 1 : 0;
            byComponent += found.Components.Any(component => nulls.ComponentP(component.Pairs.Length) <= 0.05) ? 1 : 0;
            byScore += nulls.ScoreP(found.Scores.Max()) <= 0.05 ? 1 : 0;
        }

        // 30 to 70 of 1,000, and as many standard errors of any other sample.
        output.WriteLine($"{design}, of {studies}: max {byHeight}, components {byComponent}, TFNBS {byScore}");
        double margin = 20 * Math.Sqrt(studies / 1000.0), least = (0.05 * studies) - margin, most = (0.05 * studies) + margin;
        Assert.InRange(byHeight, least, most);
        Assert.InRange(byComponent, 0, most);
        Assert.InRange(byScore, least, most);
    }

    [Theory]
    [InlineData("two groups", 1)]
    [InlineData("sites", -1)]
    [InlineData("conditions", -1)]
    public void A_planted_subnetwork_is_found_with_its_sign(string design, int sign)
    {
        int[] planted = [.. Enumerable.Range(0, Ends.Count).Where(pair => Ends[pair].B < 6)];

        var (heights, found, nulls) = Analyse(design, 1, (pair, treated) => planted.Contains(pair) ? 2.5 * sign * treated : 0);

        var largest = found.Components[0];
        Assert.Equal(sign, largest.Sign);
        Assert.Equal(0.01, nulls.ComponentP(largest.Pairs.Length));
        Assert.InRange(largest.Pairs.Intersect(planted).Count(), 13, 15);
        Assert.InRange(largest.Pairs.Except(planted).Count(), 0, 3);
        var passed = Enumerable.Range(0, Ends.Count).Where(pair => nulls.ScoreP(found.Scores[pair]) <= 0.05).ToList();
        Assert.InRange(passed.Intersect(planted).Count(pair => Math.Sign(heights[pair]) == sign), 10, 15);
        Assert.InRange(passed.Except(planted).Count(), 0, 1);
    }

    private static (double[] Heights, EdgeComponents Found, NullDistribution Nulls) Analyse(
        string design, int seed, Func<int, int, double> effect)
    {
        var random = new Random(seed);
        var (formula, data, sources) = Study(design, random);
        var test = new PermutationTest(Model(formula, data), "arm", []);
        double[] arm = data["arm"].ToNumbers(), age = data["age"].ToNumbers();

        // Edges that share a region share its noise, as in real networks.
        var regions = Enumerable.Range(0, Regions).Select(_ => Outcome(data, random, sources)).ToList();
        var block = test.Prepare(
            Ends.Select((ends, pair) => (pair, Outcome(data, random, sources).Select((own, row) =>
                own + (0.3 * (regions[ends.A][row] + regions[ends.B][row])) + age[row] + effect(pair, (int)arm[row])).ToArray())),
            refit: false);
        double[] heights = [.. block.Observed.Select(edge => edge.Height)];
        var draws = test.Draw(Edges, [block], seed, 0, Permutations, default);
        return (heights, new EdgeComponents(Edges, heights), new NullDistribution(draws));
    }

    // Age goes with the arm, and changes every edge.
    private static (string Formula, DataFrame Data, (string, double)[] Sources) Study(string design, Random random)
    {
        DataFrame Rows(int count, Func<int, int> unit, Func<int, int> arm, Func<int, int> aged)
        {
            var rows = Enumerable.Range(0, count).ToList();
            var ages = random.Noise(count);
            return Frame(
            [
                DataColumn.FromNumbers("unit", rows.Select(row => (double)unit(row))),
                DataColumn.FromNumbers("arm", [.. rows.Select(row => (double)arm(row))]),
                DataColumn.FromNumbers("age", rows.Select(row => ages[aged(row)] + arm(aged(row)))),
            ]);
        }

        const string Mixed = "factor(arm) + age + (1|unit)";
        int[] sites = [.. Enumerable.Range(0, 60).Select(row => (int)Math.Sqrt(row * 0.6))];
        int[] arms = [.. sites.Select(site => Bernoulli.Sample(random, 0.25 + (0.1 * site)))];
        return design switch
        {
            "two groups" => ("factor(arm) + age", Rows(40, row => row, row => row < 16 ? 0 : 1, row => row), []),
            "sites" => (Mixed, Rows(60, row => sites[row], row => arms[row], row => row), [("unit", 1)]),
            "conditions" => (Mixed, Rows(32, row => row / 2, row => row % 2, row => row / 2 * 2), [("unit", 1.5)]),
            "conditions, alike subjects" => (Mixed, Rows(32, row => row / 2, row => row % 2, row => row / 2 * 2), []),
            _ => (Mixed, Rows(54, row => row / 3, row => row < 24 ? 0 : 1, row => row / 3 * 3), [("unit", 0.7)]),
        };
    }
}
