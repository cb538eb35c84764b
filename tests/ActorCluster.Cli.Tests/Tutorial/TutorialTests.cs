using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

public sealed partial class TutorialTests
{
    [SkippableTheory]
    [InlineData("docs/index.md", 0)]
    [InlineData("docs/guides/fmri.md", 0)]
    [InlineData("docs/tutorial.md", 4)]
    [InlineData("docs/edges.md", 0)]
    [InlineData("docs/permutations.md", 0)]
    [InlineData("docs/multi-site.md", 2)]
    public void The_pages_commands_work_and_print_what_it_shows(string page, int outputs)
    {
        string shell = Needs.Program("sh");
        Needs.Program("awk");
        using var folder = new TempFolder();
        var environment = new Dictionary<string, string> { ["TOOL"] = Costint.Assembly, ["LC_ALL"] = "C" };
        var blocks = Block().Matches(File.ReadAllText(Repository.PathOf(page))).ToLookup(
            block => block.Groups["kind"].Value, block => block);
        Assert.NotEmpty(blocks["sh"]);
        Assert.Equal(outputs, blocks["text"].Count());

        foreach (var commands in blocks["sh"])
        {
            string script = $"costint() {{ dotnet \"$TOOL\" \"$@\"; }}\n{commands.Groups["body"].Value}";
            using var process = new ChildProcess(shell, ["-ec", script], environment, folder.Path);
            string printed = process.Wait().Succeeded().Output;
            if (commands.NextMatch().Groups is var next && next["kind"].Value == "text")
            {
                Assert.EndsWith(next["body"].Value, printed, StringComparison.Ordinal);
            }
        }
    }

    [GeneratedRegex(@"^```(?<kind>sh|text)\n(?<body>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
