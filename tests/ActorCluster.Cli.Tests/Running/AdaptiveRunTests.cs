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
            "--method", "adaptive", "--samples", "1000", "--target-se", "0.0002",
            "--model", "condition + (1|subject)", "--permutations", "19",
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
