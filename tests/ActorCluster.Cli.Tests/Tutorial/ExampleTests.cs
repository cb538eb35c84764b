using System.Text.RegularExpressions;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Cli.Tests;

/// <summary>Runs the examples of docs/libraries.md and README.md, as those pages have them.</summary>
public sealed partial class ExampleTests
{
    [Fact]
    public void The_example_of_Networks_gives_what_it_says()
    {
        // The upper triangle, row by row.
        var matrix = new ConnectivityMatrix(3, [0.9, 0.5, 0.1]);
        var network = RankedNetwork.Rank(matrix, new Weighting(WeightKind.Correlation));
        double efficiency = CostIntegral.Of(network, Metrics.Find("global-efficiency")!, CostDomain.Whole);   // 13/18

        Assert.Equal(13 / 18.0, efficiency, 12);
    }

    [Fact]
    public void The_example_of_Statistics_gives_what_it_says()
    {
        DataColumn[] columns =
        [
            DataColumn.FromText("subject", ["a", "a", "b", "b", "c", "c"]),
            DataColumn.FromText("condition", ["rest", "task", "rest", "task", "rest", "task"]),
        ];
        var model = new LinearModel(Formula.Parse("condition + (1|subject)"), new DataFrame(6, columns, StringComparer.Ordinal));
        var test = model.Fit([10, 11, 20, 22, 30, 33]).Test("condition");   // F(1, 2) = 12

        Assert.Equal(1, test.Df1);
        Assert.Equal(2, test.Df2, 4);
        Assert.Equal(12, test.F, 4);
    }

    [Fact]
    public void Every_example_of_the_libraries_is_one_of_the_tests_above()
    {
        static string Unindented(string code) => string.Join('\n', code.Trim().Split('\n').Select(line => line.Trim()));
        string tests = File.ReadAllText(Repository.PathOf("tests/ActorCluster.Cli.Tests/Tutorial/ExampleTests.cs"));

        var examples = Blocks("docs/libraries.md", "csharp");

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Unindented(example), Unindented(tests)));
    }

    [SkippableFact]
    public void The_readmes_commands_take_a_study_to_its_report()
    {
        using var folder = new TempFolder();
        SimulatedStudy.Write(folder["scans"], new SimulationOptions { Subjects = 24, Conditions = 1, Regions = 12 });
        var rows = Directory.GetFiles(folder["scans/matrices"]).Order().Select((file, at) =>
            $"{file},{(at % 2 == 0 ? "control" : "patient")},{20 + (at * 7 % 23)},site-{at % 3}\n");
        folder.Write("study.csv", "file,diagnosis,age,site\n" + string.Concat(rows));
        var commands = Blocks("README.md", "sh").Where(block => block.StartsWith("costint ", StringComparison.Ordinal));
        string script = $"costint() {{ dotnet \"$0\" \"$@\"; }}\n{string.Concat(commands)}";

        using var shell = new ChildProcess(Needs.Program("sh"), ["-ec", script, Costint.Assembly], folder: folder.Path);
        shell.Wait().Succeeded();

        Assert.All(["integrals.csv", "tests.csv", "report.html"], name => Assert.True(File.Exists(folder[$"results/{name}"])));
    }

    private static List<string> Blocks(string page, string kind) =>
    [
        .. Block().Matches(File.ReadAllText(Repository.PathOf(page)))
            .Where(block => block.Groups["kind"].Value == kind).Select(block => block.Groups["body"].Value),
    ];

    [GeneratedRegex(@"^```(?<kind>\w+)\n(?<body>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
