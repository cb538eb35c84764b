using System.Net;
using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>The commands that a report prints, run by a shell in a folder that holds only the inputs.</summary>
public sealed class RepeatCommandTests(RepeatCommandTests.Inputs inputs) : IClassFixture<RepeatCommandTests.Inputs>
{
    private const string Run = "costint run study/study.csv --metrics degree,global-efficiency --costs 0.1:0.4";
    private const string Model = "--model 'condition + (1|subject)'";

    [SkippableTheory]
    [InlineData($"{Run} {Model} --where site!=site-1 --out out; cd out; costint compare . {Model} --where site!=site-2")]
    [InlineData($"{Run} --out 'the run'; costint compare 'the run' {Model} --out out --labels labels.csv; costint report out")]
    [InlineData($"{Run} {Model} --out out; {Run} --out out; costint edges study/study.csv {Model} --out out")]
    [InlineData($"costint merge first second --out out; costint compare out {Model}")]
    [InlineData($"costint compare first/networks.csv --outcome weighted_cost {Model} --out out")]
    [InlineData("costint demo --out out")]
    public void The_printed_commands_give_the_same_tables(string history)
    {
        using var original = inputs.Copy();
        using var fresh = inputs.Copy();
        Shell(original, history);
        var commands = Regex.Matches(File.ReadAllText(original["out/report.html"]), "<pre>(.*?)</pre>");

        Shell(fresh, string.Join('\n', commands.Select(command => WebUtility.HtmlDecode(command.Groups[1].Value))));

        static IEnumerable<string> Tables(TempFolder folder) =>
            Directory.GetFiles(folder["out"], "*.csv").Order().Select(path => Path.GetFileName(path) + File.ReadAllText(path));
        Assert.NotEmpty(Tables(original));
        Assert.Equal(Tables(original), Tables(fresh));
    }

    private static void Shell(TempFolder folder, string script)
    {
        string tool = $"costint() {{ {ShellWords.Join(Costint.Command)} \"$@\"; }}";
        using var shell = new ChildProcess(Needs.Program("sh"), ["-ec", $"{tool}\n{script}"], folder: folder.Path);
        shell.Wait().Succeeded();
    }

    public sealed class Inputs : IDisposable
    {
        private readonly TempFolder folder = new();

        public Inputs()
        {
            string[] design = ["--subjects", "9", "--conditions", "2", "--regions", "10", "--sites", "3"];
            Costint.Run(["simulate", .. design, "--out", folder["study"]]).Succeeded();
            Costint.Run("run", folder["study/study.csv"], "--part", "1/2", "--out", folder["first"]).Succeeded();
            Costint.Run("run", folder["study/study.csv"], "--part", "2/2", "--out", folder["second"]).Succeeded();
            folder.Write("labels.csv", "column,level,label\ncondition,task-1,Rest\n");
        }

        public void Dispose() => folder.Dispose();

        internal TempFolder Copy()
        {
            var copy = new TempFolder();
            foreach (string file in Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories))
            {
                copy.Write(Path.GetRelativePath(folder.Path, file), File.ReadAllBytes(file));
            }

            return copy;
        }
    }
}
