using ActorCluster.Formats;

namespace ActorCluster.Cli.Tests;

public sealed class HarmonizeCommandTests : IDisposable
{
    private const int Regions = 8;
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("correlation")]
    [InlineData("fisher-z")]
    public void The_new_study_is_of_the_same_kind_and_keeps_the_group_but_not_the_site(string kind)
    {
        string manifest = WriteStudy(kind);

        var harmonized =
            Costint.Run("harmonize", manifest, "--site", "site", "--model", "group", "--out", folder["new"]).Succeeded();
        var run = Costint.Run("run", folder["new/study.csv"], "--model", "group + site", "--out", folder["results"]).Succeeded();

        Assert.Contains("Left out 1 network for lacking a site or a value of the model: scan 0", harmonized.Error);
        Assert.Contains($"Weights: {kind}", run.Error);
        Assert.DoesNotContain("too bold", run.Error);
        Assert.InRange(Cell("new/harmonization.csv", "shift_before", "site", "south"), 0.13, 0.17);
        Assert.InRange(Cell("new/harmonization.csv", "shift_after", "site", "south"), -0.01, 0.01);
        Assert.InRange(Cell("results/tests.csv", "p", "term", "group"), 0, 1e-6);
        Assert.InRange(Cell("results/tests.csv", "p", "term", "site"), 0.3, 1);
        Assert.Contains("harmonised across the levels of site with ComBat", File.ReadAllText(folder["results/report.html"]));
        var withoutSite = Costint.Run("compare", folder["results"], "--model", "group");
        Assert.Equal(2, withoutSite.ExitCode);
        Assert.Contains("--model 'group + site'", withoutSite.Error);
    }

    [Fact]
    public void It_replaces_its_own_study_but_neither_a_users_nor_its_inputs()
    {
        string manifest = WriteStudy("correlation");
        string mine = folder.Write("new/matrices/mine.csv", "1");
        Outcome Harmonize(string input, string output) => Costint.Run("harmonize", input, "--site", "site", "--out", output);
        Harmonize(manifest, folder["new"]).Succeeded();
        File.WriteAllLines(manifest, File.ReadAllLines(manifest)[..^4]);
        string before = File.ReadAllText(manifest);

        Harmonize(manifest, folder["new"]).Succeeded();

        Assert.Equal(20 + 1, Directory.GetFiles(folder["new/matrices"]).Length);
        Assert.True(File.Exists(mine));
        Assert.Contains("would be overwritten", Harmonize(manifest, folder.Path).Error);
        Assert.Contains("harmonised already", Harmonize(folder["new/study.csv"], folder["new"]).Error);
        Assert.Equal(before, File.ReadAllText(manifest));
    }

    [Fact]
    public void Thresholded_correlations_are_refused()
    {
        var outcome = Costint.Run(
            "harmonize", WriteStudy("thresholded"), "--weights", "correlation", "--site", "site", "--out", folder["new"]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("absent edges", outcome.Error);
        Assert.False(File.Exists(folder["new/study.csv"]));
    }

    private double Cell(string file, string column, string key, string value)
    {
        var table = TextTable.Read(folder[file]);
        return double.Parse(table.Rows.First(row => row[table.IndexOf(key)] == value)[table.IndexOf(column)], provider: null);
    }

    /// <summary>In z, the south is higher by 0.3 and patients by 0.2. The first scan has no group.</summary>
    private string WriteStudy(string kind)
    {
        var random = new Random(1);
        List<string> lines = ["file,network,site,group"];
        for (int scan = 0; scan < 24; scan++)
        {
            bool south = scan % 2 == 1, patient = scan % 4 >= 2;
            var z = new double[Regions, Regions];
            for (int a = 0; a < Regions; a++)
            {
                z[a, a] = double.PositiveInfinity;
                for (int b = 0; b < a; b++)
                {
                    z[a, b] = z[b, a] =
                        (south ? 0.3 : 0) + (patient ? 0.2 : 0) + (0.05 * (a - b - 4)) + (0.1 * random.NextDouble());
                }
            }

            double Value(int a, int b) =>
                kind == "fisher-z" ? z[a, b] : kind == "thresholded" && z[a, b] < 0 ? 0 : Math.Tanh(z[a, b]);
            var all = Enumerable.Range(0, Regions).ToList();
            folder.Write($"{scan}.csv", string.Join('\n', all.Select(a => string.Join(',', all.Select(b => Value(a, b))))));
            lines.Add($"{scan}.csv,scan {scan},{(south ? "south" : "north")},{(scan == 0 ? "" : patient ? "-/-" : "+/+")}");
        }

        return folder.Write("study.csv", string.Join('\n', lines));
    }
}
