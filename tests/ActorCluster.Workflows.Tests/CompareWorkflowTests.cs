using System.Globalization;
using ActorCluster.Formats;
using ActorCluster.Reports;
using ActorCluster.Statistics;
using MathNet.Numerics.Statistics;

namespace ActorCluster.Workflows.Tests;

public sealed class CompareWorkflowTests : IDisposable
{
    private static readonly ModelOptions Paper = new() { Model = MadeUpResults.Model };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(3, 0, "Strength differs with condition, and no difference in topology", true)]
    [InlineData(0, 3, "Topology may differ with condition, but noise was not ruled out. No difference in strength", false)]
    [InlineData(3, 3, "Topology may differ with condition, but noise was not ruled out. Strength differs.", false)]
    [InlineData(0, 0, "Neither strength nor topology", true)]
    public void The_finding_is_put_in_words(double strength, double topology, string said, bool cautions)
    {
        var result = Compare(new() { Strength = strength, Topology = topology }, Paper);

        Assert.StartsWith(said, FindingText.Of(result).ToString());
        Assert.Equal(cautions, FindingText.Of(result).ToString().Contains("not proof of no effect"));
        Assert.Empty(RemarkText.Warnings(result));
    }

    [Fact]
    public void Weighted_cost_is_tested_beside_the_first_method_and_a_constant_is_skipped()
    {
        var result = Compare(new() { Strength = 3 }, Paper);

        Assert.Equal(["weighted-cost", "global-efficiency", "degree"], Column("tests.csv", "outcome"));
        Assert.Equal(["", "10", "10"], Column("tests.csv", "edges_max"));
        Assert.Equal("", Column("tests.csv", "F")[2]);
        Assert.Contains("constant", result.Tests[2].Note);
        Assert.Equal(result.Tests[0].CautiousP, result.Tests[0].Q);
        Assert.Equal(("run2", "run10"), (Column("contrasts.csv", "level_a")[0], Column("contrasts.csv", "level_b")[0]));
        Assert.Equal(result.Means[1].Mean - result.Means[0].Mean, Numbers("contrasts.csv", "estimate")[0], 12);
        Assert.InRange(Numbers("coefficients.csv", "estimate")[1], 0.02, 0.04);
    }

    [Fact]
    public void Regions_are_corrected_within_their_metric()
    {
        var result = Compare(new() { Topology = 3 }, Paper);

        var (p, q) = (Numbers("nodal_tests.csv", "p"), Numbers("nodal_tests.csv", "q"));
        Assert.Equal("ABCDEABCDE", string.Concat(Column("nodal_tests.csv", "region")));
        Assert.Equal(4 * Math.Max(p[1], Numbers("nodal_tests.csv", "p_robust")[1]), q[1]);
        Assert.Matches(
            $@"in {q.Count(value => value < 0.05)} of 4 regions\. Verdict \w+: B", ComparisonText.Details(result).Last());
        foreach (var region in ResultFolder.Open(folder["results"]).Rows.Nodal().GroupBy(row => (row.Metric, row.Region)).Take(4))
        {
            // With two conditions, F is the square of the paired t.
            var changes = region.Chunk(2).Select(pair => pair[1].Estimate - pair[0].Estimate).ToList();
            Assert.Equal(
                changes.Count * Math.Pow(changes.Mean(), 2) / changes.Variance(), result.NodalTests[region.Key.Region].F, 1e-4);
        }
    }

    [Fact]
    public void Permutations_find_the_costs_that_differ_and_skip_a_constant_one()
    {
        var result = Compare(new() { Topology = 3 }, Paper with { Permutations = 199 });

        Assert.Equal(["0.01", "0.02", "0.03", "0.04"], Column("curve_tests.csv", "cost"));
        Assert.Contains(ComparisonText.Details(result), line => line.Contains("passes at costs 0.02 to 0.03 "));
        Assert.Contains("at cost 0.05", Assert.Single(RemarkText.Notes(result)));
        Assert.Equal(0.005, Numbers("curve_tests.csv", "p_fwe")[1]);
    }

    [Fact]
    public void Density_is_tested_where_edges_are_absent_and_a_covariate_is_not_its_own_outcome()
    {
        var sparse = new MadeUpResults { Profile = (row, profile) => profile with { Edges = 5 + (row * row % 5) } };

        var result = Compare(sparse, Paper with { Model = "condition + weighted_cost + (1|subject)" });

        Assert.Equal(["density", "global-efficiency", "degree"], result.Tests.Select(row => row.Outcome.Name).Distinct());
        Assert.Contains("weighted-cost is skipped", Assert.Single(RemarkText.Notes(result)));
    }

    [Fact]
    public void Sites_are_fitted_alone_pooled_and_left_out_in_turn()
    {
        var options = Paper with { Model = "condition + (1|site/subject)", Site = "site" };
        var effect = Compare(new() { Strength = 2 }, options).Pooled[0];
        string results = folder["results"];

        var opened = ResultFolder.Open(results);
        var inOne = Paper with { Where = ["site=site1"] };
        var alone = Comparison.Estimates(OutcomeColumns.ModelOf(opened, inOne), OutcomeColumns.Of(opened, inOne)).Estimates[0];
        var others =
            Run(results, options with { Where = ["site!=site1"] }, folder["others"]).Pooled[0];

        Assert.Equal(("site1", 16, "condition=run2"), (effect.Sites[1].Site, alone.N, alone.Reference));
        Assert.Equal(alone.Estimate, effect.Sites[1].Estimate, 12);
        Assert.Equal(alone.Se, effect.Sites[1].Se, 12);
        Assert.Equal(others.Pooled.Estimate, Numbers("sites.csv", "pooled_without")[1], 12);
        Assert.Equal(effect.Pooled.Estimate, Numbers("pooled.csv", "estimate")[0]);
    }

    [Fact]
    public void A_site_that_lacks_the_reference_level_is_named_and_skipped()
    {
        string table = folder.Write("t.csv", "y,arm,site\n" + string.Concat(Enumerable.Range(0, 18).Select(row =>
            $"{row * row % 7},{"abcabcabcabcbcbcbc"[row]},{"PQR"[row / 6]}\n")));

        var result = Run(table, new() { Model = "arm", Outcome = "y", Site = "site" });

        Assert.All(result.Pooled, effect => Assert.Equal(["P", "Q"], effect.Sites.Select(site => site.Site)));
        Assert.Equal(["b", "c"], result.Pooled.Select(effect => effect.Level));
        Assert.Equal("R", Assert.IsType<SiteSkipped>(Assert.Single(result.Remarks)).Site);
        Assert.Equal([table], Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public void Estimates_from_different_references_are_not_pooled()
    {
        var estimate = new SiteEstimate(new("y"), "arm", "b", "arm=a", 9, 1, 1);

        var error = Assert.Throws<InputException>(
            () => SitePooling.Pool([("P", estimate), ("Q", estimate with { Reference = "arm=c" })]));

        Assert.Contains("Q from arm=c", error.Message);
    }

    [Fact]
    public void What_misleads_is_warned_of()
    {
        string Warning(MadeUpResults results, string model) =>
            Assert.Single(RemarkText.Warnings(Compare(results, Paper with { Model = model })));

        Assert.Contains("Monte Carlo", Warning(new() { Se = 0.01 }, Paper.Model));
        Assert.Contains("tied edges",
            Warning(new() { Profile = (row, profile) => profile with { TiedEdges = 4 * (row % 2) } }, Paper.Model));
    }

    [Fact]
    public void Rows_that_are_filtered_or_missing_are_counted()
    {
        var result =
            Compare(new(), Paper with { Model = "condition + age + (1|subject)", Na = ["-9999"], Where = ["site!=site2"] });

        Assert.Equal((30, 2, 16), (result.RowsUsed, result.RowsMissing, result.RowsFiltered));
        Assert.Contains("age in 2", Assert.Single(result.Warnings));
        Assert.Equal(30, result.Tests[0].N);
        Assert.Equal([null, null, "run2", "run10", null, null], result.TermValues.Take(6));
    }

    [Fact]
    public void Later_covariates_are_joined_by_id_and_correct_earlier_ones()
    {
        string late = folder.Write("late.csv", "iq,id,age\n"
            + string.Concat(Enumerable.Range(0, 23).Reverse().Select(id => $"{3 * id},{id},{20 + id}\n")));
        var options = Paper with { Model = "age + (1|subject)", Participants = late, IdColumn = "id" };
        options = options with { AsWritten = AsWritten.Sites };

        var (byAge, byIq) =
            (Compare(new(), options with { Where = ["iq>=0"] }), Compare(new(), options with { Model = "iq + (1|subject)" }));

        Assert.Equal(byAge.Tests[0].F, byIq.Tests[0].F, 6);
        Assert.Equal(46, byIq.RowsUsed);
        Assert.Contains(byIq.Warnings, warning => warning.Contains("no row for sub-23_0, sub-23_1"));
        Assert.Contains(byIq.Warnings, warning => warning.Contains("replaces 'age' in 2 rows"));
    }

    [Theory]
    [InlineData("id,iq\n1,90\n01,95\n", "lines 2, 3 all match")]
    [InlineData("id,iq\nnobody,90\n", "--id-column")]
    public void A_join_that_is_ambiguous_or_empty_is_refused(string table, string said) => Assert.Contains(
        said, Assert.Throws<InputException>(() =>
            Compare(new(), Paper with { Participants = folder.Write("late.csv", table) })).Message);

    [Fact]
    public void A_new_comparison_leaves_nothing_of_the_last_and_a_refused_one_changes_nothing()
    {
        Compare(new(), Paper with { Site = "site", Permutations = 9 });
        string results = folder["results"];
        string[] extras = [folder["results/sites.csv"], folder["results/pooled.csv"], folder["results/curve_tests.csv"]];

        Assert.Throws<ModelException>(() => Run(results, Paper with { Model = "dose" }));
        Assert.All(extras, path => Assert.True(File.Exists(path)));
        Run(results, Paper with { Outcome = "weighted_cost" });

        Assert.All(extras.Append(folder["results/nodal_tests.csv"]), path => Assert.False(File.Exists(path)));
        Assert.Equal(["weighted_cost"], Column("tests.csv", "outcome"));
    }

    [Fact]
    public void A_users_own_file_is_neither_overwritten_nor_removed()
    {
        string own = folder.Write("results/sites.csv", "site,city\n");

        Assert.Throws<InputException>(() => Compare(new(), Paper with { Site = "site" }));
        Compare(new(), Paper);

        Assert.Equal("site,city\n", File.ReadAllText(own));
    }

    [Fact]
    public void The_tests_of_a_table_are_not_written_among_a_runs_results()
    {
        string results = new MadeUpResults().Write(folder);
        var options = Paper with { Outcome = "weighted_cost" };

        Assert.Throws<InputException>(() => Run(folder["results/networks.csv"], options, results));
    }

    [Fact]
    public void A_word_in_a_tables_outcome_is_refused_with_its_line()
    {
        string table = folder.Write("t.csv", "y,x\n1,1\n2,4\nlost,3\n5,2\n3,9\n");
        var options = new ModelOptions { Model = "x", Outcome = "y" };

        Assert.Contains(
            "line 4, column 'y': 'lost'", Assert.Throws<InputException>(() => Run(table, options)).Message);
        Assert.Equal(4, Run(table, options with { Na = ["lost"] }).Tests[0].N);
    }

    [Fact]
    public void The_files_are_the_same_on_any_number_of_threads_and_read_back_whole()
    {
        var references = new Dictionary<string, string> { ["condition"] = "run10" };
        var options = Paper with { Site = "site", Permutations = 49, References = references };
        var written = Compare(new() { Topology = 2 }, options, folder["one"]);
        Run(folder["results"], options, folder["seven"], threads: 7);

        var read = ComparisonTables.Read(folder["seven"]);

        Assert.All(Directory.GetFiles(folder["one"]), path =>
            Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(Path.Combine(folder["seven"], Path.GetFileName(path)))));
        Assert.Equal<TestRow>(written.Tests, read.Tests);
        Assert.Equal(ComparisonText.Details(written), ComparisonText.Details(read));
        Assert.Equal("run10", read.Options.References["condition"]);
        Assert.Null(ComparisonTables.Read(folder["results"]));
    }

    [Theory]
    [InlineData("{\"format\": 4}", "newer")]
    [InlineData("{\"format\": 1}", "damaged")]
    [InlineData("[", "damaged")]
    public void A_comparison_that_cannot_be_read_says_why(string json, string said)
    {
        Compare(new(), Paper);
        folder.Write("results/comparison.json", json);

        Assert.Contains(said, Assert.Throws<InputException>(() => ComparisonTables.Read(folder["results"])).Message);
    }

    private static Findings Run(string source, ModelOptions options, string output = null, int threads = 1) =>
        CompareWorkflow.Run(source, options, output, WorkflowContext.Silent with { Threads = threads });

    private Findings Compare(MadeUpResults results, ModelOptions options, string output = null) =>
        Run(results.Write(folder), options, output);

    private string[] Column(string file, string column)
    {
        using var reader = TableReader.Open(folder[$"results/{file}"]);
        return [.. reader.Rows().Select(row => row[reader.Columns.IndexOf(column)])];
    }

    private double[] Numbers(string file, string column) =>
        Array.ConvertAll(Column(file, column), cell => cell.Length == 0
            ? double.NaN
            : double.Parse(cell, CultureInfo.InvariantCulture));
}
