namespace ActorCluster.Cli.Tests;

public sealed class RunAgainTests : IDisposable
{
    private readonly TempFolder folder = new();

    public RunAgainTests()
    {
        folder.Write("a.csv", "0,5,4,3\n5,0,2,6\n4,2,0,7\n3,6,7,0\n");
        folder.Write("study.csv", "file,group\na.csv,first\n");
        Run();
    }

    [Fact]
    public void A_finished_study_keeps_its_tables_and_still_gets_its_summary()
    {
        var written = File.GetLastWriteTimeUtc(folder["out/curves.csv"]);
        File.Delete(folder["out/report.html"]);

        Assert.All([Run(), Run()], again => Assert.Contains("global-efficiency", again.Output));

        Assert.Equal(written, File.GetLastWriteTimeUtc(folder["out/curves.csv"]));
        Assert.Equal(1, ResumeTests.Reused(folder["out"]));
        Assert.True(File.Exists(folder["out/report.html"]));
    }

    [Fact]
    public void A_changed_covariate_reaches_the_tables()
    {
        folder.Write("study.csv", "file,group\na.csv,other\n");
        Run();
        Assert.EndsWith(",other", File.ReadLines(folder["out/integrals.csv"]).Last());
    }

    [Fact]
    public void An_edited_or_deleted_table_is_written_again()
    {
        string curves = File.ReadAllText(folder["out/curves.csv"]);
        folder.Write("out/curves.csv", curves.Replace('5', '6'));
        Run();
        Assert.Equal(curves, File.ReadAllText(folder["out/curves.csv"]));

        File.Delete(folder["out/curves.csv"]);
        Run();
        Assert.Equal(curves, File.ReadAllText(folder["out/curves.csv"]));
    }

    public void Dispose() => folder.Dispose();

    private Outcome Run() => Costint.Run("run", folder["study.csv"], "--out", folder["out"]).Succeeded();
}
