using ActorCluster.Reports;

namespace ActorCluster.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Check_says_what_it_understood_and_writes_only_the_protocol()
    {
        folder.Write("d/sub-1.csv", "0,9,8,NaN\n9,0,7,NaN\n8,7,0,NaN\nNaN,NaN,NaN,NaN");
        folder.Write("d/sub-2.txt", "0 5 0 1\n0 0 4 2\n0 0 0 3\n0 0 0 0");
        folder.Write("d/sub-3.csv", "0,oops,2.5\n1,0,3\n2.5,3,0");
        string said = Costint.Run(
            "check", folder["d"], "--skip-bad", "--out", folder["out"], "--write-protocol", folder["protocol.json"])
                .Succeeded().Said;
        string[] expected =
        [
            "upper triangle", "Weights: strength", "4: missing in 1 of 2", "sub-3: line 1, column 2",
            "sparsest network is sub-2",
            "1 to 2 edges of 3", "Time:",
        ];
        Assert.All(expected, words => Assert.Contains(words, said));
        Assert.Equal(3, Protocol.Read(folder["protocol.json"]).Input.Frame.Regions.Length);
        Assert.False(Path.Exists(folder["out"]));
    }

    [Fact]
    public void Correlations_have_the_same_bits_at_every_vector_width()
    {
        var random = new Random(1);
        string series = folder.Write("series.csv", string.Concat(Enumerable.Range(0, 60).Select(
            _ => string.Join(',', Enumerable.Range(0, 37).Select(_ => 1000 + random.NextDouble())) + "\n")));
        string Networks(string name, string value)
        {
            string output = folder[name];
            using var run = Costint.Start(
                ["run", series, "--metrics", "degree", "--out", output], new Dictionary<string, string> { [name] = value });
            run.Wait().Succeeded();
            return File.ReadAllText(Path.Combine(output, "networks.csv"));
        }

        Assert.Equal(Networks("DOTNET_MaxVectorTBitWidth", "512"), Networks("DOTNET_EnableHWIntrinsic", "0"));
    }

    [Theory]
    [InlineData("--layout sideways", "regions-by-time")]
    [InlineData("--band 0.1", "LO:HI")]
    [InlineData("--max-missing 5", "0.05")]
    [InlineData("--skipbad", "not an option")]
    public void A_wrong_option_is_a_usage_error_with_its_remedy(string option, string remedy)
    {
        var outcome = Costint.Run(["check", folder.Write("a.csv", "1,.5\n.5,1"), .. option.Split(' ')]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(remedy, outcome.Error);
    }
}
