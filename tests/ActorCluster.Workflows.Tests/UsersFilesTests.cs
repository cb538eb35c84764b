using ActorCluster.Jobs;

namespace ActorCluster.Workflows.Tests;

/// <summary>Every command replaces or deletes only what costint wrote, and refuses before any work otherwise.</summary>
public sealed class UsersFilesTests(SmallStudy study) : IClassFixture<SmallStudy>, IDisposable
{
    private const string Mine = "id,note\n1,mine\n";

    private readonly TempFolder folder = new();

    public static TheoryData<string> Writers => ["run", "compare", "edges", "merge", "export", "simulate"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Writers))]
    [InlineData("check")]
    public void A_users_file_in_place_of_any_output_is_refused_before_any_work(string command)
    {
        study.Run(command, folder["first"]);
        study.Run(command, folder["first"]);
        var outputs = SmallStudy.Snapshot(folder["first"]).Keys.Where(name => Path.GetDirectoryName(name) is "" or "brainnet")
            .Where(name => !name.Contains("costint.db")).ToList();
        Assert.NotEmpty(outputs);

        foreach (var (index, name) in outputs.Index())
        {
            folder.Write($"{index}/{name}", Mine);
            List<WorkflowEvent> told = [];

            Assert.Throws<InputException>(() => study.Run(command, folder[$"{index}"], told.Add));

            Assert.Equal(new(name, Mine), Assert.Single(SmallStudy.Snapshot(folder[$"{index}"])));

            // BrainNet files are named after levels, which only screening finds.
            Assert.True(told.Count == 0 || name.Contains("brainnet"), $"{name} was refused only after {told.FirstOrDefault()}.");
        }
    }

    [Fact]
    public async Task Files_with_our_names_that_a_run_does_not_write_outlive_it()
    {
        string[] names = ["nodal.csv", "cutoffs.csv", "sites.csv", "estimates.csv", "edges.json", "figures/sites.svg"];
        Array.ForEach(names, name => folder.Write(name, Mine));
        folder.Write("tests.csv", "outcome,my_test\n");
        folder.Write("comparison.json", """{"mine": 1}""");

        foreach (string metric in new[] { "global-efficiency", "local-efficiency" })
        {
            await RunAsync(new AnalysisOptions { Metrics = [metric] });
        }

        Assert.All(names, name => Assert.Equal(Mine, File.ReadAllText(folder[name])));
        Assert.Equal("outcome,my_test\n", File.ReadAllText(folder["tests.csv"]));
        Assert.Equal("""{"mine": 1}""", File.ReadAllText(folder["comparison.json"]));
    }

    [Fact]
    public async Task A_table_that_an_earlier_run_wrote_goes_and_a_copy_from_another_folder_stays()
    {
        await RunAsync(new AnalysisOptions { Nodal = true });
        File.Copy(Path.Combine(study.Results, "cutoffs.csv"), folder["cutoffs.csv"]);

        await RunAsync(new AnalysisOptions());

        Assert.False(File.Exists(folder["nodal.csv"]));
        Assert.True(File.Exists(folder["cutoffs.csv"]));
    }

    [Fact]
    public void Report_does_not_replace_a_users_page()
    {
        study.CopyResults(folder.Path);
        folder.Write("report.html", Mine);

        Assert.Throws<InputException>(() => study.Run("report", folder.Path));
        Assert.Equal(Mine, File.ReadAllText(folder["report.html"]));
    }

    [Theory]
    [InlineData("run", "curves.csv")]
    [InlineData("compare", "contrasts.csv")]
    [InlineData("edges", "mean_edges.csv")]
    [InlineData("merge", "curves.csv")]
    [InlineData("export", "curves.csv")]
    public void A_table_that_another_program_has_open_stops_the_command_before_it_changes_anything(string command, string name)
    {
        study.Run(command, folder.Path);
        var before = Times();
        using var spreadsheet = File.Open(folder[name], FileMode.Open, FileAccess.Read, FileShare.Read);

        var error = Assert.Throws<InputException>(() => study.Run(command, folder.Path));

        Assert.Contains($"{name} cannot be replaced", error.Message);
        Assert.Equal(before, Times());

        List<DateTime> Times() => [.. Directory.GetFiles(folder.Path).Order().Select(File.GetLastWriteTimeUtc)];
    }

    [Theory]
    [MemberData(nameof(Writers))]
    [InlineData("report")]
    public void A_folder_that_another_command_is_reading_or_writing_is_not_written(string command)
    {
        foreach (var take in new[] { FolderLock.ToWrite, FolderLock.ToRead })
        {
            using var other = take(folder.Path);

            Assert.Contains("in use", Assert.Throws<InputException>(() => study.Run(command, folder.Path)).Message);
        }

        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("compare")]
    [InlineData("merge")]
    [InlineData("export")]
    public void Results_can_have_two_readers_but_none_while_they_are_written(string command)
    {
        string source = study.CopyResults(folder["source"]);
        using (FolderLock.ToWrite(source))
        {
            var error = Assert.Throws<InputException>(() => study.Run(command, folder["out"], source: source));
            Assert.Contains("in use", error.Message);
        }

        using (FolderLock.ToRead(source))
        {
            study.Run(command, folder["out"], source: source);
        }

        Assert.Empty(Directory.GetFiles(folder.Path, "*.lock", SearchOption.AllDirectories));
    }

    private Task<RunSummary> RunAsync(AnalysisOptions analysis) =>
        new RunWorkflow(new Plan(study.Input, analysis), WorkflowContext.Silent).LocallyAsync(folder.Path);
}
