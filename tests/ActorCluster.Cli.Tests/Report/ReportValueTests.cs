using static ActorCluster.Cli.Tests.DrawnPanel;
using static ActorCluster.Cli.Tests.HostileStudy;

namespace ActorCluster.Cli.Tests;

/// <summary>The figures, read off their own axes in the browser, against the tables and the input.</summary>
[Collection(nameof(Chromium))]
public sealed class ReportValueTests(Chromium chromium, HostileStudy study) : IClassFixture<HostileStudy>
{
    private const string Metric = "global-efficiency";

    [SkippableFact]
    public async Task Curves_are_the_groups_means_in_bands_of_one_deviation()
    {
        await using var tab = await chromium.OpenAsync(ReportIn(study.Results));
        var panel = new DrawnPanel(tab.Page, "curves", 0);
        var costs = Rows("curves.csv").GroupBy(row => Number(row["cost"]), row => Number(row["value"])).ToList();
        var second = costs.ConvertAll(cost => Second(cost));

        var line = (await panel.MarksAsync("mean"))[1];
        AssertDrawn(costs.Select(cost => cost.Key), line.Select(point => point.X));
        AssertDrawn(second.Select(values => values.Average()), line.Select(point => point.Y), 2e-4);
        AssertDrawn(
            second.Select(values => values.Average() + Sd(values)),
            (await panel.MarksAsync("band"))[1][..100].Select(point => point.Y),
            2e-4);
        var differences = (await new DrawnPanel(tab.Page, "curves", 1).MarksAsync("difference"))[1];
        AssertDrawn(costs.Select(cost => Second(cost).Average() - cost.Average()), differences.Select(point => point.Y));

        double lastUnequal = costs.Last(cost => cost.Max() - cost.Min() > 1e-12).Key;
        Assert.Equal(lastUnequal + 0.01, (await panel.MarksAsync("saturation"))[0][0].X, 3);

        var subjects = await new DrawnPanel(tab.Page, "single-costs", 1).MarksAsync("subject");
        AssertDrawn(costs.Single(cost => cost.Key == 0.15), subjects.SelectMany(subject => subject).Select(point => point.Y));
    }

    [SkippableFact]
    public async Task Boxes_and_dots_are_the_networks_integrals()
    {
        await using var tab = await chromium.OpenAsync(ReportIn(study.Results));
        double[] integrals = Second(
            Rows("integrals.csv").Where(row => row["method"] == "exact").Select(row => Number(row["estimate"])));
        double[] strengths = Second(
            study.Table("networks.csv").Where(row => row["status"] == "ok").Select(row => Number(row["weighted_cost"])));
        double[] sorted = [.. integrals.Order()];

        var boxes = new DrawnPanel(tab.Page, "integrals", 0);
        AssertDrawn(sorted, (await boxes.MarksAsync("networks"))[1].Select(point => point.Y));
        var (box, median) = ((await boxes.MarksAsync("box"))[1], (await boxes.MarksAsync("median"))[1]);
        AssertDrawn(
            [(sorted[2] + (3 * sorted[3])) / 4, (sorted[5] + sorted[6]) / 2, ((3 * sorted[8]) + sorted[9]) / 4],
            [box[0].Y, median[0].Y, box[2].Y]);

        var dots = (await new DrawnPanel(tab.Page, "against-weighted-cost", 0).MarksAsync("networks"))[1];
        AssertDrawn(strengths, dots.Select(point => point.X));
        AssertDrawn(integrals, dots.Select(point => point.Y));
    }

    [SkippableFact]
    public async Task The_running_mean_lies_in_two_errors_beside_the_exact_value()
    {
        await using var tab = await chromium.OpenAsync(ReportIn(study.Results));
        var panel = new DrawnPanel(tab.Page, "convergence", 0);
        var batches = Rows("convergence.csv").Take(5).Select(row => (Mean: Number(row["estimate"]), Se: Number(row["se"])))
            .ToList();

        AssertDrawn(batches.Select(batch => batch.Mean), (await panel.MarksAsync("mean"))[0].Select(point => point.Y), 1e-5);
        AssertDrawn(
            batches.Select(batch => batch.Mean + (2 * batch.Se)),
            (await panel.MarksAsync("band"))[0][..5].Select(point => point.Y),
            1e-5);
        Assert.Equal(Number(Rows("integrals.csv")[0]["estimate"]), (await panel.MarksAsync("exact"))[0][0].Y, 1e-5);
    }

    [SkippableFact]
    public async Task A_heat_map_is_its_groups_mean_matrix()
    {
        await using var tab = await chromium.OpenAsync(ReportIn(study.Results));
        var means =
            from a in Indices
            from b in Indices
            select a == b ? -9 : Second(study.Matrices.Select(matrix => matrix[a, b])).Average();

        AssertDrawn(means, (await new DrawnPanel(tab.Page, "matrices", 1).CellsAsync()).Select(cell => cell ?? -9), 0.02);
    }

    [SkippableFact]
    public async Task The_forest_and_the_permutation_plot_are_their_tables()
    {
        await using var tab = await chromium.OpenAsync(ReportIn(study.Results));
        var (forest, tests) = (new DrawnPanel(tab.Page, "sites", 0), new DrawnPanel(tab.Page, "permutations", 0));
        static double[] Ends(Dictionary<string, string> row) =>
            [Number(row["estimate"]) - (1.96 * Number(row["se"])), Number(row["estimate"]) + (1.96 * Number(row["se"]))];

        AssertDrawn(
            Rows("sites.csv").SelectMany(Ends),
            (await forest.MarksAsync("interval")).SelectMany(bar => bar).Select(point => point.X));
        var diamond = (await forest.MarksAsync("pooled"))[0];
        var (mean, se) = (Number(Rows("pooled.csv")[0]["estimate"]), Number(Rows("pooled.csv")[0]["se"]));
        const double CriticalForThreeSites = 4.3027;
        AssertDrawn([mean - (CriticalForThreeSites * se), mean + (CriticalForThreeSites * se)], [diamond[0].X, diamond[2].X]);

        var curve = Rows("curve_tests.csv");
        AssertDrawn(curve.Select(row => Number(row["F"])), (await tests.MarksAsync("statistic"))[0].Select(point => point.Y));
        AssertDrawn(
            curve.Where(row => Number(row["p_fwe"]) <= 0.05).Select(row => Number(row["cost"])),
            (await tests.MarksAsync("found"))[0].Select(point => point.X),
            1e-3);
    }

    [SkippableFact]
    public async Task Regions_and_edges_stand_at_their_coordinates_in_their_own_hemisphere()
    {
        await using var tab = await chromium.OpenAsync(ReportIn(study.Results));
        static Position Place(string name) => PlaceOf((int)Number(name[..^Attack.Length]));
        static string Text(double across, double up) => $"{(int)Math.Round(across)} {(int)Math.Round(up)}";

        var found = Rows("nodal_tests.csv").Where(row => Number(row["q"]) < 0.05).Select(row => Place(row["region"])).ToList();
        foreach (var (index, side, letter) in new[] { (0, -1, "L"), (1, 1, "R") })
        {
            var view = new DrawnPanel(tab.Page, "region-tests", index);
            var own = found.FindAll(place => side * place.X > 0);
            var drawn = await view.OnBrainAsync("found");
            Assert.NotEmpty(own);
            Assert.Equal([letter], await view.SidesAsync());
            Assert.Equal(
                own.Select(place => Text(place.Y, place.Z)).Order(), drawn.Select(dot => Text(dot[0].X, dot[0].Y)).Order());
        }

        var highest = Rows("nodal.csv").GroupBy(row => row["region"])
            .Select(rows => rows.Average(row => Number(row["estimate"])));
        var listed = (await new DrawnPanel(tab.Page, "regions", 3).MarksAsync("regions"))[0];
        AssertDrawn(highest.OrderDescending().Take(listed.Length), listed.Select(point => point.X));

        var edges = study.Table("edges.csv").Where(row => Number(row["q"]) < 0.05)
            .Select(row => new[] { Place(row["region_a"]), Place(row["region_b"]) });
        var above = new DrawnPanel(tab.Page, "edges-differential", 2);
        Assert.Equal(["L", "R"], await above.SidesAsync());
        Assert.Equal(
            edges.Select(ends => string.Join(',', ends.Select(place => Text(place.X, place.Y)))).Order(),
            (await above.OnBrainAsync("edge")).Select(ends => string.Join(',', ends.Select(end => Text(end.X, end.Y)))).Order());
    }

    private static double[] Second(IEnumerable<double> byNetwork) => [.. byNetwork.Where((_, network) => network % 2 == 1)];

    private static double Sd(double[] values) =>
        Math.Sqrt(values.Sum(value => Math.Pow(value - values.Average(), 2)) / (values.Length - 1));

    private List<Dictionary<string, string>> Rows(string table) =>
        study.Table(table).FindAll(row => (row.GetValueOrDefault("metric") ?? row["outcome"]) == Metric);
}
