using System.Text.Json.Nodes;
using ActorCluster.Networks;

namespace ActorCluster.Cli.Tests;

/// <summary>What a command prints for a program, and what it does when it cannot print.</summary>
public sealed class StreamTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string[] run;

    public StreamTests()
    {
        SimulatedStudy.Write(folder["study"], new SimulationOptions { Subjects = 5, Conditions = 2, Regions = 8 });
        run = ["run", folder["study/study.csv"], "--model", "condition", "--as-written", "subjects", "--out", folder["out"]];
    }

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData(">/dev/full")]
    [InlineData("2>/dev/full")]
    [InlineData(">&-")]
    [InlineData(">&- 2>&-")]
    public void A_run_writes_all_of_its_results_though_a_stream_is_full_or_closed(string redirection)
    {
        Redirected(redirection, run).Succeeded();

        Assert.True(File.Exists(folder["out/report.html"]));
        Assert.NotEmpty(ComparisonTables.Read(folder["out"]).Tests);
    }

    [SkippableFact]
    public void A_command_that_only_prints_fails_if_it_cannot()
    {
        var outcome = Redirected(">/dev/full", "check", folder["study/study.csv"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("Standard output cannot be written", outcome.Error);
    }

    [Fact]
    public void With_json_every_line_of_standard_error_is_an_event()
    {
        var outcome = Costint.Run([.. run, "--progress", "json"]).Succeeded();

        var events = Events(outcome).ToLookup(each => (string)each["event"]);
        var last = events["progress"].Last(each => (string)each["stage"] == "computing");
        Assert.Equal((10, 10), ((int)last["done"], (int)last["total"]));
        Assert.Contains(events["warning"], each => ((string)each["message"]).Contains("Subjects repeat"));
        Assert.Contains(events["note"], each => ((string)each["message"]).Contains("report.html"));
        Assert.Contains((string)Assert.Single(events["finding"])["message"], outcome.Output);
        Assert.Equal(run, ResultFolder.Open(folder["out"]).Run.Command);
    }

    [Theory]
    [InlineData("--progress", "json", "report", "nowhere\né")]
    [InlineData("compare", "--progress=json")]
    public void Errors_are_events_too(params string[] arguments)
    {
        var outcome = Costint.Run(arguments);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(Events(outcome), each => (string)each["event"] == "error");
    }

    [Fact]
    public void An_error_names_its_inner_causes_once_each()
    {
        var cause = new IOException("No library: too old.", new IOException("too old"));
        var error = new TypeInitializationException("Native", cause);

        Assert.EndsWith("threw an exception.\n  caused by: No library: too old.", Failures.WithCauses(error));
    }

    private static List<JsonNode> Events(Outcome outcome) =>
        [.. outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line))];

    private static Outcome Redirected(string redirection, params string[] arguments)
    {
        Skip.IfNot(File.Exists("/dev/full"), "There is no /dev/full here.");
        return ChildProcess.Run(Needs.Program("sh"), ["-c", $"\"$@\" {redirection}", "sh", .. Costint.Command, .. arguments]);
    }
}
