using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// Each folder beside this file was made by the release that it is named after, with scripts/make-release-fixture. Its store
/// holds a finished job, and the journal of a job that was killed in mid-run. Every later version must open both.
/// </summary>
public sealed class ReleasedFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Release.Root).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_tables_open_and_its_finished_job_is_reused_whole(string release)
    {
        Release.Copy(release, "", folder);
        Run("report", "results");
        Run("compare", "results", "--model", "condition + (1|subject)");
        Run("export", "results", "--keep", "condition", "--out", "exported");
        Run("merge", "exported", "--out", "merged");

        Run(File.ReadAllLines(folder["finished.args"]));
        Assert.Equal(6, ResumeTests.Reused(folder["results"]));
        Assert.All(
            Directory.GetFiles(Path.Combine(Release.Root, release, "results"), "*.csv"),
            table => Release.AssertKeepsColumns(table, folder[$"results/{Path.GetFileName(table)}"]));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_journal_replays_and_the_killed_job_ends_as_an_unbroken_run_did(string release)
    {
        Release.Copy(release, "", folder);
        var resumed = Run(File.ReadAllLines(folder["killed.args"]));

        // Progress within the first unfinished network is in the journal alone.
        int percent = int.Parse(Regex.Match(resumed.Error, @"(\d+)%, \d/6 networks").Groups[1].Value, null);
        Assert.InRange(percent, (100 * ResumeTests.Reused(folder["results"]) / 6) + 2, 99);
        Assert.Equal(File.ReadAllText(folder["unbroken-integrals.csv"]), File.ReadAllText(folder["results/integrals.csv"]));
    }

    [Theory]
    [MemberData(nameof(Release.With), "tested", MemberType = typeof(Release))]
    public void Its_tests_are_reported_and_can_be_made_again(string release)
    {
        Release.Copy(release, "", folder);
        Run("report", "tested");
        Run("report", "edges");
        Assert.All(["tested", "edges"], kind => Assert.Contains("task-2", File.ReadAllText(folder[$"{kind}/report.html"])));

        Run("compare", "tested", "--model", "condition + (1|subject)");
        Release.AssertKeepsNumbers($"{Release.Root}/{release}/tested/tests.csv", folder["tested/tests.csv"], "F", "df2", "p");
    }

    [Theory]
    [MemberData(nameof(Release.With), "equal-noise", MemberType = typeof(Release))]
    public void Its_covariance_sensitivity_and_values_at_equal_noise_open(string release)
    {
        Release.Copy(release, "", folder);
        Run("report", "covariance");
        Run("report", "sensitivity");
        Run("compare", "equal-noise", "--model", "condition + (1|subject)");

        Assert.Contains("covariance networks", File.ReadAllText(folder["covariance/report.html"]));
        Assert.Contains("negative=absolute", File.ReadAllText(folder["sensitivity/report.html"]));
        const string Tests = "equal-noise/noise_tests.csv";
        Release.AssertKeepsNumbers($"{Release.Root}/{release}/{Tests}", folder[Tests], "F", "df2", "p");
    }

    public void Dispose() => folder.Dispose();

    private Outcome Run(params string[] arguments) => Costint.RunIn(folder.Path, arguments).Succeeded();
}
