using ActorCluster.Networks;

namespace ActorCluster.Results.Tests;

public sealed class MergeTests : IDisposable
{
    private static readonly Dictionary<string, Func<RunRecord, RunRecord>> Changes = new()
    {
        ["--seed: 1 against 2"] = run => run with { Analysis = run.Analysis with { Seed = 2 } },
        ["--prior: uniform against beta:2,3"] =
            run => run with { Analysis = run.Analysis with { Prior = Prior.Parse("beta:2,3") } },
        ["--band: none against 0.03:0.06"] = run => run with { Input = run.Input with { Band = new FrequencyBand(0.03, 0.06) } },
        ["--negative: signed against drop"] = run =>
            run with { Study = run.Study with { Weighting = new(WeightKind.Correlation, NegativeWeights.Drop) } },
        ["levels (edges kept): 1-6 for costs 0:1 against 1-5"] = run =>
            run with { Study = run.Study with { Domains = [new(CostDomain.Whole, new(1, 5))] } },
        ["regions: 4 against 4. Only"] =
            run => run with { Study = run.Study with { Regions = run.Study.Regions.SetItem(3, new("5")) } },
        ["order of their regions"] = run => run with { Study = run.Study with { Regions = [.. run.Study.Regions.Reverse()] } },
    };

    private readonly TempFolder folder = new();

    public static TheoryData<string> Differences => [.. Changes.Keys];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Parts_in_any_order_give_the_whole_runs_tables_and_a_source()
    {
        SampleRun.Of(0, 9).Write(folder["whole"]);

        var merged = Run(Part(3, 6, 3), Part(1, 0, 6), Part(2, 6, 0));

        Assert.Empty(merged.Warnings);
        var tables = RunFiles.Tables.Where(table => table.IsOursIn(folder["whole"])).ToList();
        Assert.Equal(tables, RunFiles.Tables.Where(table => table.IsOursIn(folder["out"])));
        Assert.Contains(RunFiles.Nodal, tables);
        foreach (var table in tables)
        {
            bool hasSource = table == RunFiles.Networks || table == RunFiles.Integrals;
            Assert.Equal(
                File.ReadLines(table.In(folder["whole"])),
                File.ReadLines(table.In(folder["out"])).Select(line => hasSource ? line[..line.LastIndexOf(',')] : line));
        }

        var study = ResultFolder.Open(folder["out"]).Study;
        Assert.Equal(("source", "part-1", "part-3"),
            (study.CovariateNames[^1], study.Networks[0].Covariates[^1], study.Networks[8].Covariates[^1]));
        Assert.Equal($"Look at {SampleRun.Secret}.", Assert.Single(study.Warnings));
    }

    [Fact]
    public void A_missing_part_is_named() =>
        Assert.Contains("lacks --part 2/3", Assert.Single(Run(Part(1, 0, 2), Part(3, 4, 2)).Warnings), StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Differences))]
    public void A_difference_is_refused_by_name(string difference)
    {
        var other = SampleRun.Of(4, 4);

        AssertRefused(
            difference,
            SampleRun.Of(0, 4).In(folder["a"]),
            (other with { Run = Changes[difference](other.Run) }).In(folder["b"]));
    }

    [Fact]
    public void The_same_network_is_refused_also_after_an_export()
    {
        Exported.Rows(SampleRun.Of(3, 4).In(folder["b"]), folder["shared"]);
        Exported.Write(folder["b"], new ExportRequest(ExportKind.Rows, folder["renamed"]));

        AssertRefused("the same network: net-3", SampleRun.Of(0, 4).In(folder["a"]), folder["shared"]);
        AssertRefused("the same network under two names", folder["a"], folder["renamed"]);
    }

    [Fact]
    public void Equal_names_and_unlike_covariates_are_kept_apart()
    {
        var other = SampleRun.Of(1, 2).WithNetworks(network => network with { MatrixHash = "other" + network.Name })
            .WithStudy(study => study with { CovariateNames = ["source", "group", "age"] });

        var merged = Run(SampleRun.Of(0, 2).In(folder["a/results"]), other.In(folder["b/results"]));

        var study = ResultFolder.Open(folder["out"]).Study;
        Assert.Equal(["net-0", "net-1@a-results", "net-1@b-results", "net-2"], study.Networks.Select(network => network.Name));
        Assert.Equal<string>(["subject", "group", "note", "source_covariate", "age", "source"], study.CovariateNames);
        Assert.Equal<string>(["", "control", "", "person-2", "private-2", "b-results"], study.Networks[3].Covariates);
        Assert.Contains(merged.Warnings, warning => warning.Contains("'age' is not in a-results", StringComparison.Ordinal));
    }

    [Fact]
    public void A_merge_of_a_merge_keeps_the_first_sources()
    {
        Into("ab", SampleRun.Of(0, 1).In(folder["a"]), SampleRun.Of(1, 1).In(folder["b"]));

        Run(folder["ab"], SampleRun.Of(2, 1).In(folder["c"]));

        Assert.Equal(["a", "b", "c"], ResultFolder.Open(folder["out"]).Study.Networks.Select(network => network.Covariates[^1]));
    }

    [Fact]
    public void A_runs_folder_is_not_overwritten()
    {
        SampleRun.Of(0, 2).Write(folder["out"]);

        Assert.Contains("overwrite", Assert.Throws<InputException>(() => Run(Part(1, 4, 2))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Pooled_summaries_equal_a_comparison_by_site()
    {
        Into("all", [.. Enumerable.Range(0, 3).Select(Site)]);
        Compared.Run(folder["all"], new ModelOptions { Model = "group", Site = "source" });

        var pooled = Run([.. Enumerable.Range(0, 3).Select(site => Summary(site, "group"))]).PoolEstimates();

        Assert.Equal(2, pooled.Length);
        Assert.Equal(File.ReadAllText(folder["all/pooled.csv"]), File.ReadAllText(folder["out/pooled.csv"]));
        Assert.Equal(File.ReadAllText(folder["all/sites.csv"]), File.ReadAllText(folder["out/sites.csv"]));
        Assert.Equal(pooled[0].Pooled, ResultFolder.Open(folder["out"]).Run.Model.Pooled[0].Pooled);
    }

    [Fact]
    public void Summaries_are_refused_twice_or_beside_rows_or_another_model()
    {
        AssertRefused("estimates of the same scans", Summary(0, "group"), Summary(0, "group"));
        AssertRefused("holds estimates and", Summary(0, "group"), SampleRun.Of(20, 4).In(folder["rows"]));
        AssertRefused("--model: group against group+weighted_cost", Summary(0, "group"), Summary(1, "group + weighted_cost"));
    }

    private Merge Run(params string[] folders) => Into("out", folders);

    private Merge Into(string target, params string[] folders)
    {
        var merge = new Merge(MergeSource.Open(folders));
        merge.CheckTarget(folder[target]);
        if (merge.Kind == ExportKind.Rows)
        {
            merge.WriteRows(folder[target], [], default);
        }
        else
        {
            merge.WritePooled(folder[target], [], merge.PoolEstimates(), absent: []);
        }

        return merge;
    }

    private string Part(int index, int first, int count)
    {
        var slice = SampleRun.Of(first, count);
        return (slice with { Run = slice.Run with { Part = $"{index}/3" } }).In(folder[$"part-{index}"]);
    }

    private string Site(int site) => SampleRun.Of(10 * site, 10).In(folder[$"runs/{site}"]);

    private string Summary(int site, string model)
    {
        Exported.Estimates(Site(site), folder[$"shared/{site}"], new ModelOptions { Model = model });
        return folder[$"shared/{site}"];
    }

    private void AssertRefused(string message, params string[] folders)
    {
        Assert.Contains(message, Assert.Throws<InputException>(() => Run(folders)).Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(folder["out"]));
    }
}
