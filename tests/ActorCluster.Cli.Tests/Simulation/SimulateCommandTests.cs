using ActorCluster.Reports;

namespace ActorCluster.Cli.Tests;

public sealed class SimulateCommandTests
{
    [Theory]
    [InlineData("--strength-effect", true)]
    [InlineData("--topology-effect", false)]
    public void Each_effect_shows_in_its_own_outcome_and_not_in_the_other(string effect, bool inWeightedCost)
    {
        using var folder = new TempFolder();
        Costint.Run("simulate", effect, "1", "--out", folder.Path).Succeeded();

        Costint.Run("run", folder["study.csv"], "--model", "condition + (1|subject)", "--out", folder["results"]).Succeeded();

        var tests = ComparisonTables.Read(folder["results"]).Tests;
        Assert.Equal(["weighted-cost", "global-efficiency", "local-efficiency"], tests.Select(test => test.Outcome.Name));
        Assert.All(tests, test =>
        {
            Assert.Equal((3, 126), (test.Df1, Math.Round(test.Df2, 2)));
            Assert.True((test.Outcome.Name == "weighted-cost") == inWeightedCost ? test.P < 0.001 : test.P > 0.05, $"{test}");
        });
    }
}
