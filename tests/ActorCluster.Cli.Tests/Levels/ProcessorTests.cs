namespace ActorCluster.Cli.Tests;

public sealed class ProcessorTests
{
    // The width of Vector<T> is fixed when a process starts, so only another process can try another.
    [Fact]
    public void Measures_of_single_levels_have_the_same_bytes_without_vector_instructions()
    {
        using var folder = new TempFolder();
        Costint.Run("simulate", "--subjects", "2", "--conditions", "1", "--regions", "37", "--out", folder["study"]).Succeeded();
        string Tables(string intrinsics)
        {
            string[] command =
            [
                "run", folder["study/study.csv"], "--metrics", "betweenness,modularity,small-worldness", "--nodal",
                "--weighted-efficiency", "--prior", "beta:2.5,8", "--costs", "0.05:0.6", "--samples", "24", "--nulls", "3",
                "--out", folder[intrinsics],
            ];
            using var run = Costint.Start(command, new Dictionary<string, string> { ["DOTNET_EnableHWIntrinsic"] = intrinsics });
            run.Wait().Succeeded();
            string[] tables = ["networks.csv", "integrals.csv", "nodal.csv"];
            return string.Concat(tables.Select(name => File.ReadAllText(folder[$"{intrinsics}/{name}"])));
        }

        Assert.Equal(Tables("1"), Tables("0"));
    }
}
