using System.Net;
using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>Commands are typed with relative paths. Those that the report prints are run by a shell in another folder.</summary>
public sealed class RepeatCommandTests
{
    private const string Run = "run ./in/study.csv --metrics degree,global-efficiency --costs 0.1:0.4";
    private const string Model = "--model condition+(1|subject)";

    [SkippableTheory]
    [InlineData($"{Run} {Model} --where site!=site-1 --out ./out; compare ./out/. {Model} --where site!=site-2")]
    [InlineData($"{Run} --out ./it's; compare ./it's {Model} --out ./out --labels ./in/labels.csv")]
    [InlineData($"{Run} {Model} --out ./out; {Run} --out ./out; edges ./in/study.csv {Model} --out ./out")]
    [InlineData($"{Run} --part 1/2 --out ./a; {Run} --part 2/2 --out ./b; merge ./a ./b --out ./out; compare ./out {Model}")]
    [InlineData($"compare ./in/study.csv --outcome score {Model} --participants ./in/scores.csv --by-order --out ./out")]
    public void The_printed_commands_give_the_same_tables(string history)
    {
        using var folder = new TempFolder();
        using var elsewhere = new TempFolder();
        Costint.Run("simulate", "--subjects=9", "--conditions=2", "--regions=10", "--sites=3", "--out", folder["in"]).Succeeded();
        folder.Write("in/labels.csv", "column,level,label\ncondition,task-1,Rest\n");
        folder.Write("in/scores.csv", "id,score\n" + string.Concat(Enumerable.Range(1, 18).Select(n => $"n{n},{n * n % 7}\n")));
        string relative = Path.GetRelativePath(Environment.CurrentDirectory, folder.Path);
        foreach (string command in history.Split("; "))
        {
            Costint.Run([.. command.Split(' ').Select(word => word.StartsWith('.') ? relative + word[1..] : word)]).Succeeded();
        }

        var tables = Tables(folder);
        var printed = Regex.Matches(File.ReadAllText(folder["out/report.html"]), "<pre>(.*?)</pre>");
        foreach (string written in Directory.GetDirectories(folder.Path).Except([folder["in"]]))
        {
            Directory.Delete(written, recursive: true);
        }

        string tool = $"costint() {{ {ShellWords.Join(Costint.Command)} \"$@\"; }}\n";
        string script = tool + string.Join('\n', printed.Select(command => WebUtility.HtmlDecode(command.Groups[1].Value)));
        using var shell = new ChildProcess(Needs.Program("sh"), ["-ec", script], folder: elsewhere.Path);
        shell.Wait().Succeeded();

        Assert.NotEmpty(tables);
        Assert.Equal(tables, Tables(folder));
        Assert.Empty(Directory.GetFileSystemEntries(elsewhere.Path));
    }

    private static List<string> Tables(TempFolder folder) =>
        [.. Directory.GetFiles(folder["out"], "*.csv").Order().Select(path => Path.GetFileName(path) + File.ReadAllText(path))];
}
