using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Workflows.Tests;

/// <summary>Two sites' series, of which the second condition's are shorter and noisier, with the same wiring.</summary>
public sealed class EqualNoiseTests(EqualNoiseTests.NoisyStudy study) : IClassFixture<EqualNoiseTests.NoisyStudy>, IDisposable
{
    private static readonly WorkflowContext Silent = WorkflowContext.Silent with { Threads = 1 };
    private static readonly string[] Tables = ["integrals.csv", "nodal.csv", "systems.csv"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_difference_in_noise_is_not_taken_for_one_in_wiring()
    {
        var tests = study.Table("tests.csv");
        int row = Array.IndexOf(tests.Cells("outcome"), "clustering");

        Assert.InRange(tests.Numbers("q")[row], 0, 1e-4);
        Assert.Equal("noise", tests.Cells("verdict")[row]);
        Assert.InRange(study.Table("noise_tests.csv").Numbers("estimate")[0] / tests.Numbers("estimate")[row], -0.25, 0.25);
    }

    [Fact]
    public void Each_site_is_one_set_whose_target_is_its_noisiest_scans_but_one()
    {
        var networks = study.Table("networks.csv");
        var sites = networks.Cells("site").Zip(networks.Cells("noise_set"), networks.Numbers("noise")).GroupBy(row => row.First);

        Assert.All(sites, site => Assert.StartsWith(
            FormattableString.Invariant($"115:{site.Select(row => row.Third).OrderDescending().ElementAt(1)}:"),
            site.Select(row => row.Second).Distinct().Single()));
    }

    [Fact]
    public void Every_integral_has_a_value_at_equal_noise_and_no_metric_of_weights_has()
    {
        foreach (var table in Tables.Select(study.Table))
        {
            Assert.Equal(table.Numbers("cost_min").Select(double.IsNaN), table.Numbers("at_equal_noise").Select(double.IsNaN));
        }

        var (integrals, nodal) = (study.Table("integrals.csv"), study.Table("nodal.csv"));
        Assert.Equal(integrals.Numbers("at_equal_noise")[0], nodal.Numbers("at_equal_noise")[..24].Average(), 1e-12);
        double weighted = study.Table("networks.csv").Numbers("weighted_clustering")[0];
        Assert.Equal(weighted, nodal.Numbers("estimate")[24..48].Average(), 1e-12);
    }

    [Fact]
    public async Task Parts_merge_to_the_whole_runs_values()
    {
        foreach (int part in new[] { 1, 2, 3 })
        {
            await new RunWorkflow(study.Plan with { Model = null }, Silent) { Part = new StudyPart(part, 3) }
                .LocallyAsync(folder[$"part-{part}"]);
        }

        new MergeWorkflow(folder["merged"], Silent).Run(folder["part-1"], folder["part-2"], folder["part-3"]);

        void AssertSame(string table, string column) =>
            Assert.Equal(study.Table(table).Cells(column), new Written(folder[$"merged/{table}"]).Cells(column));
        AssertSame("networks.csv", "noise_set");
        Assert.All(Tables, table => AssertSame(table, "at_equal_noise"));
    }

    [Fact]
    public async Task Sites_that_run_apart_give_the_pooled_runs_test_by_rows_and_by_sums()
    {
        string[] sites = ["site-1", "site-2"];
        foreach (string site in sites)
        {
            var own = study.Plan.Input with { Inputs = [study.ManifestOf(site)] };
            await new RunWorkflow(study.Plan with { Input = own, Model = null }, Silent).LocallyAsync(folder[site]);
            var rows = new ExportRequest(ExportKind.Rows, folder[$"rows/{site}"]) { Keep = ["subject", "condition", "site"] };
            var sums = new ExportRequest(ExportKind.Sums, folder[$"sums/{site}"]) { Model = study.Plan.Model };
            ExportWorkflow.Run(folder[site], rows, Silent);
            ExportWorkflow.Run(folder[site], sums, Silent);
        }

        new MergeWorkflow(folder["by-rows"], Silent).Run([.. sites.Select(site => folder[$"rows/{site}"])]);
        CompareWorkflow.Run(folder["by-rows"], study.Plan.Model, folder["by-rows"], Silent);
        new MergeWorkflow(folder["by-sums"], Silent).Run([.. sites.Select(site => folder[$"sums/{site}"])]);

        double[] pooled = study.Table("noise_tests.csv").Numbers("F");
        Assert.NotEmpty(pooled);
        foreach (string merged in new[] { "by-rows", "by-sums" })
        {
            Assert.Equal(pooled, new Written(folder[$"{merged}/noise_tests.csv"]).Numbers("F"), (a, b) => Math.Abs(a - b) < 1e-4);
        }
    }

    [Fact]
    public async Task Turning_it_off_leaves_the_plain_values_and_turning_it_on_again_computes_nothing()
    {
        var plan = study.Plan with { Model = null };
        await new RunWorkflow(plan, Silent with { Threads = 3 }).LocallyAsync(folder["out"]);
        var without = plan with { Analysis = plan.Analysis with { NoEqualNoise = true } };
        await new RunWorkflow(without, Silent).LocallyAsync(folder["out"]);

        var plain = new Written(folder["out/integrals.csv"]);
        Assert.DoesNotContain("at_equal_noise", plain.Header);
        Assert.Equal(study.Table("integrals.csv").Cells("estimate"), plain.Cells("estimate"));

        await new RunWorkflow(plan, Silent).LocallyAsync(folder["out"]);

        Assert.Equal(40, ResultFolder.Open(folder["out"]).Run.NetworksReused);
        Assert.Equal(File.ReadAllText(study.PathOf("nodal.csv")), File.ReadAllText(folder["out/nodal.csv"]));
    }

    [Fact]
    public async Task Noisy_matrices_reach_every_level_where_negative_values_are_no_edge()
    {
        var input = study.Plan.Input with
        {
            Negative = NegativeWeights.Drop,
            Connectivity = Connectivity.Partial,
            Consensus = 0.3m,
            Costs = [CostDomain.Whole],
            Systems = null,
        };
        var analysis = new AnalysisOptions { Metrics = ["clustering", "betweenness"], Methods = [Estimator.Mc], Samples = 20 };

        var summary = await new RunWorkflow(new Plan(input, analysis), Silent).LocallyAsync(folder["out"]);

        Assert.Empty(summary.Failures);
        Assert.All(new Written(folder["out/integrals.csv"]).Numbers("at_equal_noise"), value => Assert.InRange(value, 1e-3, 1));
    }

    public sealed class NoisyStudy : IDisposable
    {
        private readonly TempFolder folder = new();

        public NoisyStudy()
        {
            var design = new SimulationOptions
            {
                Series = true,
                Subjects = 20,
                Conditions = 2,
                Regions = 24,
                Sites = 2,
                NoiseEffect = 5,
                LengthEffect = 4,
            };
            var regions = Enumerable.Range(0, design.Regions).Select(region => $"region-{region + 1},system-{region / 8}\n");
            var input = new InputOptions
            {
                Inputs = [SimulateWorkflow.Run(folder["study"], design, Silent)],
                RegionsFile = folder.Write("regions.csv", $"name,system\n{string.Concat(regions)}"),
                Systems = "system",
                Costs = [new CostDomain(0.05m, 0.3m)],
            };
            var analysis = new AnalysisOptions { Metrics = ["clustering", "weighted-clustering"], Nodal = true };
            Plan = new Plan(input, analysis, new ModelOptions { Model = "condition + site + (1|subject)" });
            new RunWorkflow(Plan, Silent).LocallyAsync(folder["results"]).GetAwaiter().GetResult();
        }

        public Plan Plan { get; }

        public string PathOf(string table) => folder[$"results/{table}"];

        public string ManifestOf(string site)
        {
            var lines = File.ReadLines(Plan.Input.Inputs[0]).Where((line, index) => index == 0 || line.Split(',')[^1] == site);
            return folder.Write($"study/{site}.csv", string.Join('\n', lines));
        }

        public void Dispose() => folder.Dispose();

        internal Written Table(string name) => new(PathOf(name));
    }
}
