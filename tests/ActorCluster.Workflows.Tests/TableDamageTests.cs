namespace ActorCluster.Workflows.Tests;

public sealed class TableDamageTests(SmallStudy study) : IClassFixture<SmallStudy>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("networks.csv", true)]
    [InlineData("integrals.csv", true)]
    [InlineData("nodal.csv", true)]
    [InlineData("integrals.csv", false)]
    [InlineData("nodal.csv", false)]
    public void Compare_refuses_a_table_that_was_cut_at_the_end_of_a_row(string name, bool hasHashes)
    {
        CutLastRow(name, hasHashes);

        var error = Assert.Throws<InputException>(() => study.Run("compare", folder["out"], source: folder["results"]));

        Assert.Contains(name, error.Message);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData("integrals.csv", true)]
    [InlineData("curves.csv", true)]
    [InlineData("convergence.csv", true)]
    [InlineData("cutoffs.csv", true)]
    [InlineData("contrasts.csv", true)]
    [InlineData("integrals.csv", false)]
    [InlineData("curves.csv", false)]
    [InlineData("cutoffs.csv", false)]
    public void Report_refuses_one_too(string name, bool hasHashes)
    {
        CutLastRow(name, hasHashes);

        Assert.Contains(name, Assert.Throws<InputException>(() => study.Run("report", folder["results"])).Message);
    }

    [Fact]
    public void One_changed_digit_is_noticed_and_other_line_ends_are_no_change()
    {
        string path = Path.Combine(study.CopyResults(folder["results"]), "integrals.csv");
        string text = File.ReadAllText(path);

        File.WriteAllText(path, text.ReplaceLineEndings("\r\n"));
        study.Run("compare", folder["out"], source: folder["results"]);
        File.WriteAllText(path, text.Replace(",0.7", ",0.6", StringComparison.Ordinal));

        Assert.Equal(File.ReadAllText(folder["results/tests.csv"]), File.ReadAllText(folder["out/tests.csv"]));
        Assert.Throws<InputException>(() => study.Run("compare", folder["out"], source: folder["results"]));
    }

    [Fact]
    public void A_run_writes_a_table_again_that_rotted_with_its_size_and_time_unchanged()
    {
        study.Run("run", folder.Path);
        string path = folder["curves.csv"], text = File.ReadAllText(path);
        var written = File.GetLastWriteTimeUtc(path);
        File.WriteAllText(path, text.Replace(",0.7", ",0.6", StringComparison.Ordinal));
        File.SetLastWriteTimeUtc(path, written);

        study.Run("run", folder.Path);

        Assert.Equal(text, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("edges")]
    [InlineData("compare")]
    [InlineData("merge")]
    public void A_report_from_values_at_hand_is_the_report_from_the_files(string command)
    {
        study.Run(command, folder.Path);
        string fromValues = File.ReadAllText(folder["report.html"]);
        File.Delete(folder["report.html"]);

        study.Run("report", folder.Path);

        Assert.Equal(fromValues, File.ReadAllText(folder["report.html"]));
    }

    private void CutLastRow(string name, bool hasHashes)
    {
        string path = Path.Combine(study.CopyResults(folder["results"]), name);
        File.WriteAllText(path, string.Concat(File.ReadAllLines(path)[..^1].Select(line => line + "\n")));
        if (!hasHashes)
        {
            SampleRun.ForgetHashes(folder["results"]);
        }
    }
}
