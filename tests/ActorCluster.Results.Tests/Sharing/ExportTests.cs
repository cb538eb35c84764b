using ActorCluster.Statistics;

namespace ActorCluster.Results.Tests;

public sealed class ExportTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly SampleRun sample = SampleRun.Of(0, 12).WithLosses();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Only_results_and_kept_covariates_leave()
    {
        sample.Write(folder["run"]);
        folder.Write("run/store.db", "matrices");

        var listing = Export.Networks(folder["run"], folder["out"], ["Group"], default);

        Assert.Equal(
            Directory.GetFileSystemEntries(folder["out"]).Select(Path.GetFileName).Order(),
            listing.Files.Select(file => file.Name).Order());
        Assert.Equal<string>(["subject", "note"], listing.Withheld);
        AssertAbsent("secret", "private-", "person-", "subject", "note", "file0", folder.Path);
        var exported = ResultFolder.Open(folder["out"]);
        Assert.Equal(ResultFolder.Open(folder["run"]).Rows.Integrals(), exported.Rows.Integrals());
        Assert.Equal("patient", Assert.Single(exported.Study.Networks[3].Covariates));
        Assert.Equal([true, false, false, true], exported.Networks.Take(4).Select(row => row.IsOk));
    }

    [Fact]
    public void Folders_are_taken_out_of_names()
    {
        SampleRun.Of(0, 2).WithNetworks(network => network with { Name = $"secret-{network.Name}/scan" }).Write(folder["run"]);

        Export.Networks(folder["run"], folder["out"], [], default);

        AssertAbsent("secret");
        Assert.Equal(["scan", "scan#2"], ResultFolder.Open(folder["out"]).Study.Networks.Select(network => network.Name));
    }

    [Fact]
    public void A_summary_has_the_estimates_of_compare_and_replaces_every_row()
    {
        var options = new ModelOptions { Model = "group", Where = ["subject!=person-5"] };
        Export.Networks(sample.In(folder["run"]), folder["out"], ["note"], default);

        Export.Summary(folder["run"], folder["out"], options);

        Assert.Equal(
            ["contents.txt", "estimates.csv", "run.json"], Directory.GetFiles(folder["out"]).Select(Path.GetFileName).Order());
        AssertAbsent("secret", "private-", "person-", "net-", "0000000000");
        var means = Compared.Run(folder["run"], options).Means.Where(mean => mean.Outcome.Name == "global-efficiency")
            .ToList();
        var estimate =
            ResultFolder.Open(folder["out"]).Run.Model.Estimates.Single(each => each.Outcome.Name == "global-efficiency");
        Assert.Equal(9, estimate.N);
        Assert.Equal(means[1].Mean - means[0].Mean, estimate.Estimate, 10);
    }

    [Fact]
    public void A_summary_never_gives_one_subjects_value()
    {
        SampleRun.Of(0, 12).WithNetworks(network => network with
        {
            Covariates = network.Covariates.SetItem(1, network.Name == "net-4" ? "rare" : network.Covariates[1]),
        }).Write(folder["run"]);

        var error = Assert.Throws<ModelException>(
            () => Export.Summary(folder["run"], folder["out"], new ModelOptions { Model = "group" }));

        Assert.Contains("'rare' of 'group' is a single subject", error.Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData("age", "x", "Choose from subject, group, note")]
    [InlineData("note", "events/sub-1.tsv", "holds paths")]
    [InlineData("note", @"C:\scans", "holds paths")]
    public void A_covariate_that_is_unknown_or_holds_paths_is_refused(string keep, string note, string message)
    {
        sample.WithNetworks(network => network with { Covariates = network.Covariates.SetItem(2, note) }).Write(folder["run"]);

        var error = Assert.Throws<InputException>(() => Export.Networks(folder["run"], folder["out"], [keep], default));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("other-run")]
    [InlineData("scans")]
    public void A_folder_with_other_files_is_refused(string target)
    {
        sample.Write(folder["run"]);
        sample.Write(folder["other-run"]);
        folder.Write("scans/matrix.csv", "1");

        var error = Assert.Throws<InputException>(() => Export.Networks(folder["run"], folder[target], [], default));

        Assert.Contains("new or empty folder", error.Message, StringComparison.Ordinal);
    }

    private void AssertAbsent(params string[] words)
    {
        string all = string.Concat(Directory.GetFiles(folder["out"]).Select(File.ReadAllText));
        Assert.All(words, word => Assert.DoesNotContain(word, all, StringComparison.Ordinal));
    }
}
