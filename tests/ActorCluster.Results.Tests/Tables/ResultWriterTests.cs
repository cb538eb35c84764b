using System.Text.Json;
using ActorCluster.Jobs;

namespace ActorCluster.Results.Tests;

public sealed class ResultWriterTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly SampleRun sample = SampleRun.Of(0, 8).WithLosses();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(
        "networks",
        "network,status,reason,regions,timepoints,edges,tied_edges,weighted_cost,weighted_efficiency,connected_cost,noise,"
            + "subject,group,note",
        1,
        "net-0,ok,,4,100,6,0,")]
    [InlineData(
        "integrals",
        "network,metric,cost_min,cost_max,edges_min,edges_max,method,samples,undefined,estimate,se,subject,group,note",
        2,
        "net-0,global-efficiency,0,1,1,6,mc,400,0,0.25,0.01,person-0,control,private-0")]
    [InlineData("curves", "network,metric,edges,cost,value", 1, "net-0,global-efficiency,1,0.1,0.16666666666666666")]
    [InlineData(
        "convergence",
        "network,metric,cost_min,cost_max,method,samples,estimate,se",
        1,
        "net-0,global-efficiency,0,1,mc,200,0.3,0.02")]
    [InlineData("nodal", "network,metric,cost_min,cost_max,region,estimate,se", 3, "net-0,global-efficiency,0,1,3,,0")]
    [InlineData("cutoffs", "network,metric,cutoff,edges,cost,value", 1, "net-0,global-efficiency,-0.5,3,0.5,0.75")]
    public void Each_table_has_its_columns(string table, string header, int line, string row)
    {
        sample.Write(folder.Path);

        var lines = File.ReadAllLines(folder[table + ".csv"]);
        Assert.Equal(header, lines[0]);
        Assert.StartsWith(row, lines[line], StringComparison.Ordinal);
    }

    [Fact]
    public void Everything_reads_back()
    {
        var read = ResultFolder.Open(sample.In(folder.Path));

        Assert.Equal(Json(sample.Results), Json(read.Results()));
        Assert.Equal(Json(sample.Run.Study), Json(read.Study));
        Assert.Equal(Json(sample.Run.Input), Json(read.Run.Input));
        Assert.Equal(Json(sample.Run.Analysis), Json(read.Run.Analysis));
    }

    [Fact]
    public void A_covariate_named_like_a_fixed_column_keeps_its_values_and_its_name()
    {
        string[] names = ["status", "method", "status_covariate"];

        var read = ResultFolder.Open(sample.WithStudy(study => study with { CovariateNames = [.. names] }).In(folder.Path));

        Assert.EndsWith(",status_covariate_covariate,method,status_covariate",
            File.ReadAllLines(folder["networks.csv"])[0], StringComparison.Ordinal);
        Assert.EndsWith(
            ",status,method_covariate,status_covariate", File.ReadAllLines(folder["integrals.csv"])[0], StringComparison.Ordinal);
        Assert.Equal(names, read.Study.CovariateNames);
        Assert.Equal<string>(["person-0", "control", "private-0"], read.Study.Networks[0].Covariates);
    }

    [Fact]
    public void A_failure_on_the_way_leaves_the_earlier_files_and_no_others()
    {
        sample.Write(folder.Path);
        var before = Snapshot();
        var other = SampleRun.Of(0, 3000);

        Assert.Throws<IOException>(() => ResultWriter.Write(
            folder.Path, other.Run, other.Results.Select((result, index) => index < 2999 ? result : throw new IOException())));

        Assert.Equal(before, Snapshot());
    }

    [SkippableTheory]
    [InlineData("curves.csv")]
    [InlineData("cutoffs.csv")]
    [InlineData("run.json")]
    public void A_full_disk_under_any_file_leaves_the_earlier_files_and_no_others(string file)
    {
        Skip.IfNot(File.Exists("/dev/full"), "There is no /dev/full here.");
        sample.Write(folder.Path);
        folder.Write("report.html", "earlier");
        var before = Snapshot();
        File.CreateSymbolicLink(StagedFile.DraftOf(folder[file]), "/dev/full");

        Assert.Throws<IOException>(() => SampleRun.Of(0, 20).Write(folder.Path));

        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void Statistics_outlive_the_same_tables_but_not_new_ones()
    {
        sample.Write(folder.Path);
        Compared.Run(folder.Path, new ModelOptions { Model = "group" });
        folder.Write("sites.csv", "site,scanner\n");

        sample.Write(folder.Path);
        Assert.True(File.Exists(folder["tests.csv"]));

        var plain = SampleRun.Of(0, 8);
        (plain with { Run = plain.Run with { Analysis = new AnalysisOptions() } }).Write(folder.Path);
        Assert.Equal(
            ["convergence.csv", "curves.csv", "integrals.csv", "networks.csv", "run.json", "sites.csv"], Snapshot().Keys);
    }

    [Theory]
    [InlineData("networks.csv")]
    [InlineData("run.json")]
    public void A_users_file_with_one_of_our_names_is_not_overwritten(string name)
    {
        folder.Write(name, "file,group\n");

        Assert.Contains(
            "overwritten", Assert.Throws<InputException>(() => sample.Write(folder.Path)).Message, StringComparison.Ordinal);
        Assert.Equal("file,group\n", Assert.Single(Snapshot()).Value);
    }

    [Fact]
    public void A_newer_format_is_neither_read_nor_overwritten()
    {
        folder.Write("run.json", """{"format": 4, "anything": []}""");

        Assert.Contains(
            "newer", Assert.Throws<InputException>(() => ResultFolder.Open(folder.Path)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "newer", Assert.Throws<InputException>(() => sample.Write(folder.Path)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_whose_commit_was_killed_is_refused_until_written_again()
    {
        sample.Write(folder.Path);
        File.Copy(folder["run.json"], StagedFile.DraftOf(folder["run.json"]));

        Assert.Contains(
            "cut short", Assert.Throws<InputException>(() => ResultFolder.Open(folder.Path)).Message, StringComparison.Ordinal);
        Assert.Equal(8, ResultFolder.Open(sample.In(folder.Path)).Networks.Length);
    }

    [Theory]
    [InlineData("integrals.csv", ",0.25,", ",0;25,", "line 3: column estimate holds '0;25'")]
    [InlineData("curves.csv", "net-3", "net-9", "'net-9', which is not a network")]
    [InlineData("curves.csv", "net-7,global-efficiency,6,1,1\n", "net-7,global-efficiency,6,1,1", "middle of a row")]
    [InlineData("cutoffs.csv", "net-3", "net-7", "sorted or lost rows")]
    [InlineData("networks.csv", "net-3,", "net-4,", "not a new network")]
    [InlineData("networks.csv", "tied_edges,", "", "expected the columns")]
    [InlineData("run.json", "\"regions\"", "\"legions\"", "damaged")]
    public void A_changed_file_is_never_misread(string file, string before, string after, string message)
    {
        SampleRun.ForgetHashes(sample.In(folder.Path));
        folder.Write(file, File.ReadAllText(folder[file]).Replace(before, after, StringComparison.Ordinal));

        var error = Assert.Throws<InputException>(() => ResultFolder.Open(folder.Path).Results().ToList());

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_summary_covers_the_measured_networks()
    {
        var summary = sample.Write(folder.Path);

        double[] exact =
            [.. sample.Results.Where(result => !result.Integrals.IsEmpty).Select(result => result.Integrals[0].Estimate)];
        Assert.Equal((6, 1, "net-2"), (summary.Measured, summary.Excluded, Assert.Single(summary.Failures).Name));
        Assert.Equal(exact.Average(), summary.Integrals[0].Estimates.Mean, 12);
        Assert.Equal(
            Math.Sqrt(exact.Sum(value => Math.Pow(value - exact.Average(), 2)) / 5), summary.Integrals[0].Estimates.Sd, 12);
        Assert.Equal(0.01, summary.Integrals[1].TypicalSe, 12);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void Networks_that_differ_much_in_undefined_levels_get_one_warning()
    {
        var uneven = SampleRun.Of(0, 3).WithResults((result, index) => result with
        {
            Integrals =
                [.. result.Integrals.Select(integral => integral with { Undefined = index == 2 ? integral.Samples / 2 : 0 })],
        });

        string warning = Assert.Single(uneven.Write(folder.Path).Warnings);

        Assert.Contains("50% of the levels in net-2 but at 0% in net-0", warning, StringComparison.Ordinal);
        Assert.Contains(warning, ResultFolder.Open(folder.Path).Run.Warnings);
    }

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, CostintJson.Options);

    private SortedDictionary<string, string> Snapshot() => new(
        Directory.GetFiles(folder.Path).ToDictionary(
            path => Path.GetFileName(path), path => new FileInfo(path).LinkTarget ?? File.ReadAllText(path)),
        StringComparer.Ordinal);
}
