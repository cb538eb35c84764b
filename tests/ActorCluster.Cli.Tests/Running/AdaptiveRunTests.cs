namespace ActorCluster.Cli.Tests;

public sealed class AdaptiveRunTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public void Small_worldness_reaches_the_curves_tests_and_report_with_the_same_bytes_on_any_threads()
    {
        string[] run =
        [
            "run", Simulate(subjects: 4, regions: 30), "--metrics", "small-worldness", "--costs", "0.2:0.22,0.3",
            "--method", "adaptive", "--samples", "1000", "--model", "condition + (1|subject)", "--permutations", "19",
        ];

        var outcome = Costint.Run([.. run, "--threads", "1", "--out", folder["one"]]).Succeeded();
        Costint.Run([.. run, "--threads", "3", "--out", folder["three"]]).Succeeded();

        Assert.Contains("small-worldness over costs 0.2:0.22 hit the ceiling of 1,000 samples in 8 networks", outcome.Error);
        Assert.All(Column("one/integrals.csv", "samples"), samples => Assert.InRange(int.Parse(samples, null), 240, 1000));
        Assert.Equal(["0.2", "0.21", "0.22", "0.3"], Column("one/curves.csv", "cost").Distinct());
        Assert.Equal(["0.2", "0.21", "0.22", "0.3"], Column("one/curve_tests.csv", "cost"));
        Assert.Subset(Column("one/convergence.csv", "estimate").ToHashSet(), Column("one/integrals.csv", "estimate").ToHashSet());
        Assert.Contains("integrated: costs 0.2 to 0.22, cost 0.3.", File.ReadAllText(folder["one/figures/curves.svg"]));
        string report = File.ReadAllText(folder["one/report.html"]);
        Assert.Contains("by adaptive sampling of levels (up to 1,000 graphs", report);
        Assert.DoesNotContain("20 degree-preserving", report);
        Assert.All(Directory.GetFiles(folder["one"], "*.csv"), table =>
            Assert.Equal(File.ReadAllBytes(table), File.ReadAllBytes(folder[$"three/{Path.GetFileName(table)}"])));
    }

    [Fact]
    public void Check_and_run_say_at_once_how_long_it_would_take_in_place_of_slow_sampling()
    {
        string[] slow =
            [Simulate(subjects: 1, regions: 90), "--metrics", "small-worldness", "--costs", "0.1:0.5", "--nulls", "10000"];
        const string Advice = "--method adaptive would take about";

        Assert.Contains(Advice, Costint.Run(["check", .. slow]).Succeeded().Error);
        Assert.DoesNotContain(Advice, Costint.Run(["check", .. slow, "--method", "stratified"]).Succeeded().Said);
        using var run = Costint.Start(["run", .. slow, "--threads", "1", "--out", folder["out"]]);
        Assert.True(SpinWait.SpinUntil(() => run.Said.Contains(Advice) || run.HasExited, TimeSpan.FromMinutes(5)));
        Assert.False(run.HasExited, run.Said);
    }

    public void Dispose() => folder.Dispose();

    private string Simulate(int subjects, int regions)
    {
        Costint.Run("simulate", "--out", folder["study"], $"--subjects={subjects}", "--conditions=2", $"--regions={regions}")
            .Succeeded();
        return folder["study/study.csv"];
    }

    private List<string> Column(string table, string name)
    {
        var rows = File.ReadLines(folder[table]).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }
}
