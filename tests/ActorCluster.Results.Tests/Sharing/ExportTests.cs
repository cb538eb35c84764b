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

        var listing = Exported.Rows(folder["run"], folder["out"], "Group");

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

        Exported.Rows(folder["run"], folder["out"]);

        AssertAbsent("secret");
        Assert.Equal(["scan", "scan#2"], ResultFolder.Open(folder["out"]).Study.Networks.Select(network => network.Name));
    }

    [Fact]
    public void A_summary_has_the_estimates_of_compare_and_replaces_every_row()
    {
        var options = new ModelOptions { Model = "group", Where = ["subject!=person-5"] };
        Exported.Rows(sample.In(folder["run"]), folder["out"], "note");

        Exported.Estimates(folder["run"], folder["out"], options, minCell: 4);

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
            () => Exported.Estimates(folder["run"], folder["out"], new ModelOptions { Model = "group" }));

        Assert.Contains("group=rare has 1", error.Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData(ExportKind.Estimates)]
    [InlineData(ExportKind.Sums)]
    public void An_outcome_that_one_subject_departs_from_stays_home(ExportKind kind)
    {
        string BytesWith(double departure)
        {
            SampleRun.Of(0, 12).WithResults((result, index) => result with
            {
                Integrals = [.. result.Integrals.Select(each => each with { Estimate = index == 3 ? departure : 0.5 })],
            }).Write(folder["run"]);
            var request = new ExportRequest(kind, folder["out"]) { Model = new ModelOptions { Model = "group" } };
            Assert.Contains(Exported.Write(folder["run"], request).Warnings, warning => warning.Contains("global-efficiency"));
            return string.Concat(Directory.GetFiles(folder["out"]).Order().Select(File.ReadAllText));
        }

        Assert.Equal(BytesWith(0.6), BytesWith(0.9));
    }

    [Theory]
    [InlineData(ExportKind.Sums, "sums.json", 0)]
    [InlineData(ExportKind.Sums, "sums.json", 1000)]
    [InlineData(ExportKind.Rows, "run.json", 0)]
    [InlineData(ExportKind.Rows, "networks.csv", 100)]
    public void A_large_garbled_file_is_refused_without_being_held(ExportKind kind, string name, int intact)
    {
        var request = new ExportRequest(kind, folder["out"]) { Model = new ModelOptions { Model = "group" } };
        Exported.Write(SampleRun.Of(0, 12).In(folder["run"]), request);
        using (var file = File.OpenWrite(folder[$"out/{name}"]))
        {
            file.SetLength(intact);
            file.Position = 20 << 20;
            file.Write("}"u8);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        var error = Assert.Throws<InputException>(() => MergeSource.Open([folder["out"]]));

        Assert.Contains(name, error.Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    [Theory]
    [InlineData("age", "x", "Choose from subject, group, note")]
    [InlineData("note", "events/sub-1.tsv", "holds paths")]
    [InlineData("note", @"C:\scans", "holds paths")]
    public void A_covariate_that_is_unknown_or_holds_paths_is_refused(string keep, string note, string message)
    {
        sample.WithNetworks(network => network with { Covariates = network.Covariates.SetItem(2, note) }).Write(folder["run"]);

        var error = Assert.Throws<InputException>(() => Exported.Rows(folder["run"], folder["out"], keep));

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

        var error = Assert.Throws<InputException>(() => Exported.Rows(folder["run"], folder[target]));

        Assert.Contains("new or empty folder", error.Message, StringComparison.Ordinal);
    }

    private void AssertAbsent(params string[] words)
    {
        string all = string.Concat(Directory.GetFiles(folder["out"]).Select(File.ReadAllText));
        Assert.All(words, word => Assert.DoesNotContain(word, all, StringComparison.Ordinal));
    }
}
