namespace ActorCluster.Cli.Tests;

public sealed class RunOptionTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string matrix;

    public RunOptionTests() => matrix = folder.Write("four.csv", "1,.9,.8,.1\n.9,1,.7,.2\n.8,.7,1,.6\n.1,.2,.6,1\n");

    [Theory]
    [InlineData("--metrics efficiency", "global-efficiency")]
    [InlineData("--metrics small-worldness", "--costs 0.1:0.5")]
    [InlineData("--samples 10000001", "10,000,000")]
    [InlineData("--target-se 0", "--target-se")]
    [InlineData("--part 4/3", "I/N")]
    [InlineData("--part 1/3 --model a", "merge")]
    [InlineData("--detach", "--server")]
    [InlineData("--model grup", "grup")]
    [InlineData("--protocol nowhere.json", "--write-protocol")]
    public void A_bad_option_is_refused_with_its_remedy_and_leaves_nothing(string options, string remedy)
    {
        var outcome = Costint.Run(["run", matrix, "--out", folder["out"], .. options.Split(' ')]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(remedy, outcome.Error);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void A_protocol_gives_its_options_holds_no_path_and_refuses_others()
    {
        string protocol = folder["protocol.json"];
        Costint.Run("check", matrix, "--metrics", "degree", "--costs", "0.5", "--write-protocol", protocol).Succeeded();
        Assert.DoesNotContain("four", File.ReadAllText(protocol));
        Costint.Run("run", matrix, "--protocol", protocol, "--out", folder["out"]).Succeeded();
        Assert.Equal("four,degree,0.5,0.5,3,3,exact,1,0,1.5,0", File.ReadAllLines(folder["out/integrals.csv"])[1]);

        var changed = Costint.Run("run", matrix, "--protocol", protocol, "--costs", "0:1", "--out", folder["out"]);
        Assert.Equal(2, changed.ExitCode);
        Assert.Contains("--costs differs from the protocol", changed.Error);

        File.WriteAllText(protocol, File.ReadAllText(protocol).Replace("\"nulls\"", "\"nul\"", StringComparison.Ordinal));
        Assert.Contains("'nul'", Costint.Run("run", matrix, "--protocol", protocol, "--out", folder["out"]).Error);
    }

    [Theory]
    [InlineData("--as-written MATRIX", "all")]
    [InlineData("MATRIX --as-written --nodal", "all")]
    [InlineData("--as-written levels,ties MATRIX", "ties,levels\"")]
    public void Checks_are_waived_by_name_or_all_at_once(string words, string waived)
    {
        Costint.Run(["run", .. words.Split(' ').Select(word => word == "MATRIX" ? matrix : word), "--out", folder["out"]])
            .Succeeded();
        Assert.Contains($"\"as_written\":\"{waived}", File.ReadAllText(folder["out/run.json"]).Replace(" ", ""));
    }

    [Fact]
    public void Inputs_can_come_from_a_file()
    {
        string other = folder.Write("é b.csv", File.ReadAllText(matrix).Replace(".1", ".3"));
        string list = folder.Write("list.txt", $"\uFEFF{other}\r\n\r\n{matrix}\r\n");

        Costint.Run("run", "--inputs-from", list, "--out", folder["out"]).Succeeded();

        Assert.Equal(["é b", "four"], File.ReadLines(folder["out/networks.csv"]).Skip(1).Select(line => line.Split(',')[0]));
        Assert.Equal(2, Costint.Run("run", "--inputs-from", folder["none.txt"], "--out", folder["out"]).ExitCode);
    }

    [SkippableTheory]
    [InlineData("costint sim", "simulate")]
    [InlineData("costint run study.csv --neg", "--negative")]
    [InlineData("costint run study.csv --negative a", "absolute")]
    public void Bash_completes_commands_options_and_values(string line, string expected)
    {
        string script = $$"""
            costint() { {{ShellWords.Join(Costint.Command)}} "$@"; }
            {{Costint.Run("completion", "bash").Succeeded().Output}}
            COMP_LINE='{{line}}' COMP_POINT={{line.Length}} COMP_WORDS=({{line}}) COMP_CWORD={{line.Count(char.IsWhiteSpace)}}
            _costint; echo "${COMPREPLY[@]}"
            """;
        Assert.Equal(expected, ChildProcess.Run(Needs.Program("bash"), "-c", script).Succeeded().Output.Trim());
    }

    [Fact]
    public void A_store_elsewhere_keeps_the_database_out_of_the_results()
    {
        Costint.Run("run", matrix, "--store", folder["scratch"], "--out", folder["first"]).Succeeded();
        Costint.Run("run", matrix, "--store", folder["scratch"], "--out", folder["second"]).Succeeded();
        Assert.Empty(Directory.GetFiles(folder["first"], "costint.*"));
        Assert.Equal(1, ResumeTests.Reused(folder["second"]));
    }

    [Fact]
    public void The_demo_tells_strength_noise_and_wiring_apart_and_says_that_it_is_simulated()
    {
        var outcome = Costint.Run("demo", "--out", folder["demo"]).Succeeded();
        Assert.Contains("simulated", outcome.Output);
        var tests = File.ReadLines(folder["demo/tests.csv"]).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(9, tests.Count);
        Assert.All(tests, row => Assert.Equal(row[0] == "weighted-cost", double.Parse(row[11], null) < 0.05));
        Assert.Contains(",mc,1000,", File.ReadAllText(folder["demo/convergence.csv"]));
        string[] Verdicts(string story) =>
            [.. File.ReadLines(folder[$"demo/{story}/tests.csv"]).Select(line => line.Split(',')[20])];
        Assert.Equal(["verdict", "none", "noise"], Verdicts("noise"));
        Assert.Equal(["verdict", "none", "differs"], Verdicts("wiring"));
    }

    public void Dispose() => folder.Dispose();
}
