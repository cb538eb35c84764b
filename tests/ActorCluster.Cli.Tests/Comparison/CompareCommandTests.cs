using System.Text.RegularExpressions;
using ActorCluster.Formats;
using ActorCluster.Reports;

namespace ActorCluster.Cli.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private const string Table = "y,group,dose\n1,a,1\n3,a,2\n2,a,3\n6,b,1\n9,b,2\n7,b,3\n-99,b,2\n50,b,9\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--strength-effect", "Strength differs with condition, and no difference in topology was found.")]
    [InlineData(
        "--topology-effect", "Topology may differ with condition, but noise was not ruled out. No difference in strength")]
    public void The_papers_design_tells_strength_from_topology(string effect, string finding)
    {
        Run($"simulate {effect} 1 --out study");

        var outcome = Run("run study/study.csv --metrics global-efficiency --model \"condition + (1|subject)\" --out results");

        var tests = ComparisonTables.Read(folder["results"]).Tests;
        Assert.Equal(["weighted-cost", "global-efficiency"], tests.Select(test => test.Outcome.Name));
        Assert.All(tests, test => Assert.Equal((3, 126), (test.Df1, Math.Round(test.Df2, 3))));
        var (changed, unchanged) = effect == "--strength-effect" ? (tests[0], tests[1]) : (tests[1], tests[0]);
        Assert.InRange(changed.P, 0, 1e-6);
        Assert.InRange(unchanged.P, 0.05, 1);
        Assert.StartsWith(finding, outcome.Output.ReplaceLineEndings("\n").Split("\n\n")[^1]);
    }

    [Fact]
    public void Levels_of_a_plain_table_that_differ_only_in_case_are_said_to_be_one()
    {
        folder.Write("table.csv", Table.Replace("3,a", "3,A", StringComparison.Ordinal));
        Assert.Contains("'A' and 'a' differ only in letter case", Run("compare table.csv --outcome y --model group").Said);
    }

    [Fact]
    public void The_commands_of_the_manual_run()
    {
        foreach (string line in File.ReadLines(Repository.PathOf("docs/statistics.md")))
        {
            if (line.Split(' ', 2) is ["costint", var command])
            {
                Run(command.StartsWith("simulate", StringComparison.Ordinal) ? $"{command} --subjects 8 --regions 20" : command);
            }
        }

        Assert.NotEmpty(ComparisonTables.Read(folder["results"]).CurveTests);
        Run("compare results --model \"condition + (1|subject)\" --where condition!=task-1 --out without-task-1");
        Assert.Equal(24, ComparisonTables.Read(folder["without-task-1"]).RowsUsed);
    }

    [Fact]
    public void Summaries_pool_as_rows_do()
    {
        Run("simulate --subjects 12 --regions 20 --sites 2 --out sites");
        string[] manifest = File.ReadAllLines(folder["sites/study.csv"]);
        foreach (var (name, site) in new[] { ("north", "site-1"), ("south", "site-2") })
        {
            var rows = manifest.Where(line => line.EndsWith(site, StringComparison.Ordinal)).Select(line => $"sites/{line}");
            File.WriteAllLines(folder[$"{name}.csv"], rows.Prepend(manifest[0]));
            Run($"run {name}.csv --costs 0.05:0.4 --out {name}-results");
            Run($"export {name}-results --keep subject,condition --no-pseudonymize --out {name}");
            Run($"export {name}-results --model \"condition + (1|subject)\" --out {name}-summary");
        }

        Run("merge north south --out all");
        Run("compare all --model \"condition + (1|source/subject)\" --site source");
        Run("merge north-summary south-summary --out pooled");

        var (fromRows, fromSummaries) = (TextTable.Read(folder["all/pooled.csv"]), TextTable.Read(folder["pooled/pooled.csv"]));
        Assert.Equal(9, fromRows.Rows.Length);
        Assert.Equal(fromRows.Rows.Select(row => row.Cells), fromSummaries.Rows.Select(row => row.Cells));
    }

    [Fact]
    public void Every_option_of_a_sensitivity_analysis_reaches_the_model()
    {
        folder.Write("t.csv", Table);

        var outcome = Run("compare t.csv --outcome y --model \"factor(dose) + group\" --term group --reference group=b,dose=2 "
            + "--na -99 --where dose<5 --where y!=1000 --out tests");

        var last = TextTable.Read(folder["tests/coefficients.csv"]).Rows[^1];
        Assert.Equal(("group", "a", "-5.33333"), (last[3], last[4], last[5][..8]));
        Assert.Contains("on 6 rows", outcome.Output);
        Assert.Contains("Term of interest: group", outcome.Output);
    }

    [Theory]
    [InlineData("--model group", "--outcome")]
    [InlineData("--outcome y --model groop", "nearest is 'group'")]
    [InlineData("--outcome y --model \"group + y\"", "both the outcome")]
    [InlineData("--outcome y --model group --reference b", "COLUMN=LEVEL")]
    [InlineData("--outcome y --model group --site group", "does not vary within")]
    public void Bad_usage_exits_2_and_writes_nothing(string options, string said)
    {
        folder.Write("t.csv", Table);

        var outcome = Start($"compare t.csv {options} --out tests");

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(said, outcome.Error);
        Assert.False(Directory.Exists(folder["tests"]));
    }

    private Outcome Run(string command) => Start(command).Succeeded();

    private Outcome Start(string command)
    {
        var words = Regex.Matches(command, "\"[^\"]*\"|\\S+").Select(word => word.Value.Trim('"'));
        return Costint.RunIn(folder.Path, [.. words]);
    }
}
