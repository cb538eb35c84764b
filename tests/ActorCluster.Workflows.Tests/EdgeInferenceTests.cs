using System.Globalization;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Workflows.Tests;

/// <summary>Forty networks of nine regions. Patients have a stronger clique of regions 1 to 4, and a weaker path 4–5–6.</summary>
public sealed class EdgeInferenceTests : IDisposable
{
    private const int Regions = 9;
    private static readonly ModelOptions Permuted = new() { Model = "group + (1|site)", Permutations = 199, Threshold = 4 };

    private static readonly ModelOptions Plain = new() { Model = "group + (1|site)" };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Both_planted_subnetworks_are_found_apart_and_with_their_signs()
    {
        var record = Edges(Study("study"), Permuted);

        var (components, edges) = (new Written(folder["out/components.csv"]), new Written(folder["out/edges.csv"]));
        Assert.Equal(["1,1,4,6,0.005", "2,-1,3,2,0.01"], File.ReadLines(folder["out/components.csv"]).Skip(1));
        Assert.Equal("component,sign,regions,edges,p_fwe", components.Header);
        Assert.EndsWith("p,q,estimate,se,t,d,p_fwe,component,tfnbs,p_tfnbs,p_robust,df_robust", edges.Header);
        Assert.Equal("patient less control", record.EffectMeaning);
        Assert.Equal(0.2, edges.Numbers("estimate")[0], 0.05);
        var signs = EdgeFindings.PairsOf(Regions).Select(pair => Math.Sign(Planted(pair.A, pair.B))).ToList();
        Assert.Equal(signs.Select(sign => sign switch { 1 => "1", -1 => "2", _ => "" }), edges.Cells("component"));
        Assert.Equal(signs.Select(sign => sign != 0), edges.Numbers("p_tfnbs").Select(p => p <= 0.05));
        var permuted = record.Permuted;
        foreach (var network in (EdgeNetwork[])[permuted.ByMaxStatistic, permuted.ByComponent, permuted.ByScore])
        {
            Assert.Equal(edges.Numbers("t").Zip(signs, (t, sign) => sign == 0 ? 0 : t), BrainNet(network));
        }

        Assert.Equal(signs, BrainNet(Assert.Single(record.WithSigns)).Select(Math.Sign));
        var read = EdgeTables.Read(folder["out"]).Permuted.ToList();
        Assert.Equal(signs.Where(sign => sign != 0), read.Select(row => Math.Sign(row.Effect.Estimate)));
    }

    [Fact]
    public void A_term_of_several_degrees_of_freedom_has_no_sign_and_a_plain_analysis_removes_its_components()
    {
        var study = Study("study");

        var record = Edges(study, new ModelOptions { Model = "arm + (1|site)", Permutations = 99 });

        Assert.Equal(new ComponentRow(1, null, 6, 8, 0.01), record.Permuted.Components[0]);
        Assert.All(new Written(folder["out/edges.csv"]).Cells("t"), Assert.Empty);
        Assert.Empty(record.WithSigns);
        Edges(study, Plain);
        Assert.False(File.Exists(folder["out/components.csv"]));
        Assert.False(File.Exists(folder[$"out/{record.Permuted.ByScore.File}"]));
    }

    [Fact]
    public void Over_costs_no_increasing_map_of_the_weights_changes_a_byte()
    {
        var options = Plain with { EdgeCosts = CostDomain.Parse("0.1:0.5") };

        Edges(Study("study"), options, "same");
        Edges(Study("mapped", (network, weight) => Math.Pow(weight, 1 + (network % 2))), options);

        Assert.Equal(File.ReadAllText(folder["same/edges.csv"]), File.ReadAllText(folder["out/edges.csv"]));
        Assert.Contains(new Written(folder["out/edges.csv"]).Numbers("q"), q => q < 0.05);
    }

    [Fact]
    public void An_edges_presence_is_the_share_of_levels_that_hold_it()
    {
        var ranked = RankedNetwork.Rank(new ConnectivityMatrix(4, [3, 6, 1, 4, 2, 5]), new Weighting(WeightKind.Strength));

        Assert.Equal([0.5, 1, 0, 0.75, 0.25, 1], PairPresence.Of(ranked, new LevelRange(2, 5)));
    }

    [Fact]
    public void Costs_at_which_all_networks_are_alike_are_refused() => Assert.Contains(
        "nothing can differ",
        Assert.Throws<InputException>(() => Edges(Study("study"), Plain with { EdgeCosts = CostDomain.Parse("1") })).Message);

    [Fact]
    public async Task Edges_join_their_own_run_under_its_names_and_no_other_study()
    {
        var study = Study("study");
        var other = Study("other", (_, weight) => 2 * weight);
        string names = folder.Write("names.csv", "name\n" + string.Concat("ABCDEFGHI".Select(letter => $"R{letter}\n")));
        await Run(study with { RegionsFile = names }, model: null);

        Edges(study, Plain);
        Edges(study, Plain, "alone");

        Assert.Equal("RA", new Written(folder["out/edges.csv"]).Cells("region_a")[0]);
        foreach (string taken in (string[])["out", "alone"])
        {
            string before = File.ReadAllText(folder[$"{taken}/edges.csv"]);
            Assert.Contains("holds another study", Assert.Throws<InputException>(() => Edges(other, Plain, taken)).Message);
            Assert.Equal(before, File.ReadAllText(folder[$"{taken}/edges.csv"]));
        }
    }

    [Fact]
    public async Task Curves_are_tested_only_inside_the_domains()
    {
        var input = Study("study") with { Costs = [CostDomain.Parse("0.25:0.275"), CostDomain.Parse("0.4")] };

        await Run(input, new ModelOptions { Model = "group + site", Permutations = 19 });

        Assert.Equal([0.25, 0.26, 0.27, 0.4], new Written(folder["out/curve_tests.csv"]).Numbers("cost").Distinct());
    }

    private static double Planted(int a, int b) => b < 4 ? 0.2 : b == a + 1 && b < 6 ? -0.2 : 0;

    private InputOptions Study(string name, Func<int, double, double> map = null)
    {
        var random = new Random(5);
        var all = Enumerable.Range(0, Regions);
        List<string> manifest = ["file,group,site,arm"];
        for (int network = 0; network < 40; network++)
        {
            double site = 0.5 + (0.03 * (network / 10));
            double[] weights = [.. EdgeFindings.PairsOf(Regions)
                .Select(pair => Normal.Sample(random, site, 0.05) + (network % 2 * Planted(pair.A, pair.B)))
                .Select(weight => map?.Invoke(network, weight) ?? weight)];
            var matrix = new ConnectivityMatrix(Regions, weights);
            folder.Write(
                $"{name}/{network}.csv",
                string.Join('\n', all.Select(a => string.Join(',', all.Select(b => a == b ? 0 : matrix[a, b])))));
            manifest.Add($"{network}.csv,{(network % 2 == 0 ? "control" : "patient")},s{network / 10},a{network % 4}");
        }

        return new InputOptions { Inputs = [folder.Write($"{name}/study.csv", string.Join('\n', manifest))] };
    }

    private Task<RunSummary> Run(InputOptions input, ModelOptions model) =>
        new RunWorkflow(new Plan(input, new AnalysisOptions(), model), WorkflowContext.Silent).LocallyAsync(folder["out"]);

    private EdgeRecord Edges(InputOptions input, ModelOptions options, string output = "out") =>
        EdgesWorkflow.Run(input, options, folder[output], WorkflowContext.Silent);

    private IEnumerable<double> BrainNet(EdgeNetwork network)
    {
        var rows = File.ReadLines(folder[$"out/{network.File}"]).Select(line => line.Split('\t')).ToList();
        return EdgeFindings.PairsOf(Regions).Select(pair => double.Parse(rows[pair.B][pair.A], CultureInfo.InvariantCulture));
    }
}
