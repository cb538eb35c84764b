using System.Globalization;
using ActorCluster.Networks;

namespace ActorCluster.Results.Tests;

public sealed class SimulatedStudyTests : IDisposable
{
    private static readonly SimulationOptions Small = new() { Subjects = 3, Conditions = 2, Sites = 2, StrengthEffect = -5 };
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_files_hold_the_simulated_values_exactly()
    {
        SimulatedStudy.Write(folder.Path, Small);

        string[] row = File.ReadAllLines(folder["study.csv"])[4].Split(',');
        Assert.Equal(["sub-002", "task-2", "site-2"], row[1..]);
        var matrix = new NetworkSimulator(Small).Simulate(1, 1);
        Assert.Contains(matrix.Values.ToArray(), value => value < 0);
        Assert.Equal(
            from a in Enumerable.Range(0, 90) from b in Enumerable.Range(0, 90) select a == b ? 1 : matrix[a, b],
            File.ReadLines(folder[row[0]]).SelectMany(line => line.Split(','))
                .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void A_seed_gives_the_same_bytes_on_any_threads_and_over_an_earlier_study()
    {
        SimulatedStudy.Write(folder["a"], Small, threads: 1);
        SimulatedStudy.Write(folder["b"], Small with { Subjects = 5, Seed = 2 });
        Assert.NotEqual(Contents("a")[0], Contents("b")[0]);

        SimulatedStudy.Write(folder["b"], Small, threads: 4);

        Assert.Equal(Contents("a"), Contents("b"));
    }

    [Fact]
    public void A_real_manifest_is_not_overwritten()
    {
        folder.Write("study.csv", "file,subject,condition,site\na.csv,1,rest,here\n");

        var error = Assert.Throws<InputException>(() => SimulatedStudy.Write(folder.Path, Small));

        Assert.Contains("overwritten", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(100_000, 100_000, "past the limit")]
    [InlineData(1, 2, "--sites")]
    [InlineData(3, 1, "--conditions 2")]
    public void A_design_that_cannot_be_is_refused(int subjects, int conditions, string message)
    {
        var error = Assert.Throws<InputException>(
            () => SimulatedStudy.Write(folder.Path, Small with { Subjects = subjects, Conditions = conditions }));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    private string[] Contents(string name) =>
        [.. Directory.GetFiles(folder[name], "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).Select(File.ReadAllText)];
}
