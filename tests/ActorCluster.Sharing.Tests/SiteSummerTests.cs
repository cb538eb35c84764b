using ActorCluster.Statistics;

namespace ActorCluster.Sharing.Tests;

/// <summary>Outcomes that lack a value in some rows.</summary>
public sealed class SiteSummerTests
{
    private const int Rows = 30;

    private static readonly SumsModel Model = new(new ModelOptions { Model = "group + center(age) + (1|site)" });

    private readonly Random random = new(1);

    [Fact]
    public void They_give_the_fit_of_the_rows_that_have_one()
    {
        var all = Frame("a", "b", "c", "d");
        var values = Noise(all.Rows);
        Array.Fill(values, double.NaN, Rows - 8, Rows + 14);
        var sites = Enumerable.Range(0, 4).Select(site => Summer(all.Select([.. Enumerable.Range(site * Rows, Rows)]))).ToList();

        OutcomeSums[] sums = [.. sites.Select((site, index) => site.Sum(values[(index * Rows)..((index + 1) * Rows)]))];

        var counts = new SiteCounts(0, 0, 0, 0, Rows, Rows);
        var exports = sites.ConvertAll(site => ("", new SiteSums(Model.Options, null, 5, counts, false, site.Designs, [])));
        var sample = SumsSample.Of(exports);
        var row = sample.Fit(new Analysis.Outcome(new OutcomeKey("y")) { Sums = [.. sums] }).Tests()[0];
        var expected = new LinearModel(Model.Formula, all).Fit(values).Test("group");
        Assert.Equal([1, OutcomeSums.NoValue, 1, 0], sums.Select(each => each.Design));
        Assert.Equal(expected.F, row.F, 1e-6 * expected.F);
        Assert.Equal(expected.Df2, row.Df2, 1e-6 * expected.Df2);
        Assert.Contains("no value in 44 rows", row.Note);
    }

    [Fact]
    public void They_stay_home_if_subtraction_would_show_a_few_subjects()
    {
        var site = Summer(Frame("a"));
        int DesignWithout(int rows)
        {
            var values = Noise(Rows);
            Array.Fill(values, double.NaN, 0, rows);
            return site.Sum(values).Design;
        }

        // Four fewer than all; five fewer; one fewer than those; and too few left.
        int[] gaps = [4, 5, 6, 24];
        Assert.Equal([OutcomeSums.Withheld, 1, OutcomeSums.Withheld, OutcomeSums.Withheld], gaps.Select(DesignWithout));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void So_does_one_that_has_one_value_in_all_but_a_few_whatever_its_rounding(double common)
    {
        var site = Summer(Frame("a"));
        int DesignWith(int others) =>
            site.Sum([.. Noise(others), .. Noise(Rows - others).Select(error => common * (1 + (1e-14 * error)))]).Design;

        int[] counts = [0, 1, 4, 5];
        Assert.Equal([0, OutcomeSums.Withheld, OutcomeSums.Withheld, 0], counts.Select(DesignWith));
    }

    private static SiteSummer Summer(DataFrame data) => new(Model, data, new SiteColumns(Site: "site"), new Disclosure());

    private double[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];

    private DataFrame Frame(params string[] sites)
    {
        string[] places = [.. sites.SelectMany(site => Enumerable.Repeat(site, Rows))];
        DataColumn[] columns =
        [
            DataColumn.FromText("site", places),
            DataColumn.FromText("group", places.Select((_, row) => row % 2 == 0 ? "x" : "y")),
            DataColumn.FromNumbers("age", Noise(places.Length)),
            DataColumn.FromNumbers(CovariateTable.WeightedCostColumn, Noise(places.Length)),
        ];
        return new DataFrame(places.Length, columns, StringComparer.Ordinal);
    }
}
