using System.Text.Json;
using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>A real process is stopped in mid-run, and the same command goes on to the bytes of an unbroken one.</summary>
public sealed class ResumeTests(ResumeTests.Unbroken unbroken) : IClassFixture<ResumeTests.Unbroken>, IDisposable
{
    private readonly TempFolder folder = new();

    [SkippableTheory]
    [InlineData("KILL", 137)]
    [InlineData("INT", 130)]
    [InlineData("TERM", 130)]
    public void A_stopped_run_goes_on_from_what_was_saved(string signal, int exitCode)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals");
        using (var run = StartedRun())
        {
            run.Signal(signal);
            Assert.Equal(exitCode, run.Wait().ExitCode);
        }

        Assert.False(File.Exists(folder["integrals.csv"]));
        Costint.Run([.. unbroken.Command, "--out", folder.Path]).Succeeded();
        unbroken.AssertSame(folder.Path);
        Assert.InRange(Reused(folder.Path), 1, 11);
    }

    [SkippableFact]
    public void A_second_run_on_a_folder_in_use_is_refused()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals");
        using var first = StartedRun();
        first.Signal("STOP");
        var second = Costint.Run([.. unbroken.Command, "--out", folder.Path]);
        Assert.Equal(2, second.ExitCode);
        Assert.Contains("in use by another costint run", second.Error);
    }

    [SkippableFact]
    public void A_full_disk_is_named_and_loses_nothing()
    {
        Needs.That(
            ChildProcess.Find("unshare") is not null && ChildProcess.Run("unshare", "-rm", "true").ExitCode == 0,
            "no mount namespace for a small disk");
        const string Script = """
            out=$1; shift
            mkdir "$out/disk" && mount -t tmpfs none "$out/disk" || exit 99
            for size in 200k 700k 1400k 100m; do
              mount -o remount,size=$size "$out/disk"
              dotnet "$@" --out "$out/disk/results" && break
              echo "exit $?"
            done
            cp "$out"/disk/results/*.csv "$out"
            """;
        var outcome = ChildProcess.Run(
            "unshare", ["-rm", "sh", "-c", Script, "sh", folder.Path, Costint.Assembly, .. unbroken.Command]).Succeeded();
        var failures = Regex.Matches(outcome.Output, @"exit (\d+)").Select(match => match.Groups[1].Value).ToList();
        Assert.True(failures.Count >= 2 && failures.All(code => code == "1"), outcome.Said);
        Assert.Equal(failures.Count, Regex.Count(outcome.Error, "error: .*(is full|space)"));
        unbroken.AssertSame(folder.Path);
    }

    [Fact]
    public void Only_added_and_changed_files_are_computed_and_bad_ones_leave_the_results_whole()
    {
        Costint.Run("simulate", "--out", folder["study"], "--subjects", "5", "--conditions", "1", "--regions", "20").Succeeded();
        string[] files = [.. Directory.GetFiles(folder["study"], "*.csv", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith("study.csv", StringComparison.Ordinal)).Order()];
        Costint.Run(["run", .. files[..3], "--out", folder["out"]]).Succeeded();
        File.Copy(files[4], files[0], overwrite: true);
        Costint.Run(["run", .. files[..4], "--out", folder["out"]]).Succeeded();
        Assert.Equal(2, Reused(folder["out"]));
        Costint.Run(["run", .. files[..4], "--out", folder["fresh"]]).Succeeded();

        File.WriteAllText(files[1], "1,oops\n2,3\n");
        File.Delete(files[2]);
        var refused = Costint.Run(["run", .. files[..4], "--out", folder["out"]]);
        Assert.Equal(2, refused.ExitCode);
        Assert.All(files[1..3], file => Assert.Contains(Path.GetFileName(file), refused.Error));
        Assert.Equal(File.ReadAllBytes(folder["fresh/integrals.csv"]), File.ReadAllBytes(folder["out/integrals.csv"]));

        Assert.Equal(2, Costint.Run(["run", .. files[..4], "--out", folder["never"]]).ExitCode);
        Assert.False(Directory.Exists(folder["never"]));
    }

    [Fact]
    public void A_sparser_network_changes_the_levels_and_the_run_says_so()
    {
        string dense = folder.Write("dense.csv", "0,5,4,3\n5,0,2,6\n4,2,0,7\n3,6,7,0\n");
        string sparse = folder.Write("sparse.csv", "0,5,0,3\n5,0,2,0\n0,2,0,7\n3,0,7,0\n");
        Assert.DoesNotContain("changed", Costint.Run("run", dense, "--out", folder["out"]).Succeeded().Error);
        Assert.Contains("edges 1-6 then, 1-4 now", Costint.Run("run", dense, sparse, "--out", folder["out"]).Succeeded().Error);
        Assert.Equal(0, Reused(folder["out"]));
    }

    public void Dispose() => folder.Dispose();

    internal static int Reused(string results) =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(results, "run.json"))).GetProperty("networks_reused").GetInt32();

    private ChildProcess StartedRun()
    {
        var run = Costint.Start([.. unbroken.Command, "--threads", "1", "--out", folder.Path]);
        while (!Regex.IsMatch(run.Said, @"[1-9]\d*/12 networks"))
        {
            Assert.False(run.HasExited, run.Said);
            Thread.Sleep(10);
        }

        return run;
    }

    public sealed class Unbroken : IDisposable
    {
        private readonly TempFolder folder = new();

        public Unbroken()
        {
            Costint.Run("simulate", "--out", folder["study"], "--subjects", "3", "--regions", "60").Succeeded();
            Costint.Run([.. Command, "--out", folder["out"]]).Succeeded();
        }

        public string[] Command =>
        [
            "run", folder["study/study.csv"], "--metrics", "local-efficiency,small-worldness", "--costs", "0.1:0.5",
            "--method", "exact,mc", "--samples", "600", "--nulls", "3",
        ];

        public void AssertSame(string results) => Assert.All(
            Directory.GetFiles(folder["out"], "*.csv"),
            table => Assert.Equal(File.ReadAllBytes(table), File.ReadAllBytes(Path.Combine(results, Path.GetFileName(table)))));

        public void Dispose() => folder.Dispose();
    }
}
