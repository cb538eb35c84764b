namespace ActorCluster.Statistics.Tests;

public sealed class ComBatTests
{
    private const int Features = 60;
    private const double GroupEffect = 0.3;

    private static readonly string[] Sites =
        [.. Enumerable.Range(0, 150).Select(row => row < 12 ? "a" : row % 3 == 0 ? "b" : "c")];

    // Most of site b, and few of the others, are patients.
    private static readonly string[] Groups =
        [.. Sites.Select((site, row) => (site == "b") == (row % 5 != 0) ? "patient" : "control")];

    private static readonly DataFrame Data = Samples.Frame(
    [
        DataColumn.FromText("site", Sites),
        DataColumn.FromText("group", Groups),
        DataColumn.FromNumbers("age", new Random(1).Noise(Sites.Length).Select(noise => 40 + (10 * noise))),
        DataColumn.FromText("scanner", Sites.Select(site => site == "a" ? "old" : "new")),
    ]);

    [SkippableFact]
    public void Unbalanced_sites_give_the_numbers_of_sva()
    {
        string[] models = ["1", "group + age", "group * poly(age, 2)"];
        using var folder = new TempFolder();
        var covariates = Enumerable.Range(0, Data.Rows).Select(row => Data.Columns.Select(column => column.TextAt(row)));
        string data = folder.Write("data.csv", Lines(covariates.Prepend(Data.Columns.Select(column => column.Name))));
        string script = Path.Combine(AppContext.BaseDirectory, "Peer", "combat.R");

        var theirs = Rscript.Run(["sva"], [script, data, folder.Write("values.csv", Lines(Rows())), .. models]);

        var ours = models.SelectMany(model => Harmonized(model == "1" ? null : model).Rows).ToList();
        Assert.Equal(ours.Count, theirs.Count);
        Assert.All(ours.Zip(theirs), row => Assert.Equal(row.Second.Select(DataColumn.Parse), row.First, Alike));
    }

    [Fact]
    public void A_site_is_removed_and_the_group_that_leans_on_it_is_kept()
    {
        var (fit, rows) = Harmonized("group");

        var shifted = fit.Sites.Single(site => site.Site == "b");
        Assert.InRange(shifted.ShiftBefore, 0.3, 0.4);
        Assert.InRange(shifted.ScaleBefore / fit.Sites[2].ScaleBefore, 1.8, 2.2);
        Assert.All(fit.Sites, site => Assert.InRange(site.ShiftAfter, -0.005, 0.005));
        Assert.All(fit.Sites, site => Assert.InRange(site.ScaleAfter, 0.95, 1.05));
        double Mean(string group, string site) =>
            rows.Where((_, row) => Groups[row] == group && Sites[row] == site).Average(row => row[2..].Average());
        Assert.InRange(Mean("patient", "b") - Mean("control", "c"), GroupEffect - 0.02, GroupEffect + 0.02);
    }

    [Fact]
    public void A_feature_that_is_constant_at_a_site_or_infinite_stays_as_it_is()
    {
        var rows = Rows();
        rows[20][1] = double.PositiveInfinity;

        var fit = new ComBat(Data, "site", null, Features, () => rows);
        double[] adjusted = [.. rows[30]];
        fit.Adjust(30, adjusted);

        Assert.Equal(2, fit.Unadjusted);
        Assert.Equal(rows[30][..2], adjusted[..2]);
        Assert.All(adjusted.Zip(rows[30]).Skip(2), pair => Assert.InRange(pair.Second - pair.First, 1e-9, 2));
    }

    [Theory]
    [InlineData("site", "group + scanner", 0, "cannot be told from the sites")]
    [InlineData("site", null, 11, "A site of one network has no scale to estimate: 'a'")]
    [InlineData("scanner", null, 12, "from one site")]
    public void A_design_that_cannot_be_harmonised_is_refused(string site, string? model, int skipped, string reason)
    {
        var data = Data.Select([.. Enumerable.Range(skipped, Data.Rows - skipped)]);

        var error = Assert.Throws<ModelException>(
            () => new ComBat(data, site, model is null ? null : Formula.Parse(model), Features, () => Rows().Skip(skipped)));

        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    private static (ComBat Fit, double[][] Rows) Harmonized(string? model)
    {
        var rows = Rows();
        var fit = new ComBat(Data, "site", model is null ? null : Formula.Parse(model), Features, () => rows);
        foreach (var (row, values) in rows.Index())
        {
            fit.Adjust(row, values);
        }

        return (fit, rows);
    }

    /// <summary>Site b is higher by 0.5 and twice as noisy. The first feature is constant at site a.</summary>
    private static double[][] Rows()
    {
        var random = new Random(2);
        double[] means = random.Noise(Features);
        double Value(int row, int feature) => feature == 0 && Sites[row] == "a" ? 0.25
            : means[feature] + (Groups[row] == "patient" ? GroupEffect : 0)
                + (Sites[row] == "b" ? 0.5 + (0.1 * random.Noise()) : 0.05 * random.Noise());
        return [.. Sites.Select((_, row) => means.Select((_, feature) => Value(row, feature)).ToArray())];
    }

    private static bool Alike(double theirs, double ours) => Math.Abs(theirs - ours) < 1e-10;

    private static string Lines<T>(IEnumerable<IEnumerable<T>> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row) + "\n"));
}
