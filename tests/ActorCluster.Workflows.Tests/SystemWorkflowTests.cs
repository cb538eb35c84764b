using System.Globalization;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Statistics;
using MathNet.Numerics.Statistics;

namespace ActorCluster.Workflows.Tests;

/// <summary>Twelve regions in three interleaved systems. In the second group, the edges between a and b are stronger.</summary>
public sealed class SystemWorkflowTests : IDisposable
{
    private const int Regions = 12;
    private const int Networks = 16;

    private static readonly ModelOptions Model = new() { Model = "group" };

    private static readonly AnalysisOptions Measures =
        new() { Metrics = ["strength", "participation", "within-system-degree", "segregation"], Nodal = true };

    private readonly TempFolder folder = new();
    private readonly List<double[,]> matrices = [];
    private readonly InputOptions input;

    public SystemWorkflowTests()
    {
        var random = new Random(1);
        var regions = Enumerable.Range(0, Regions).ToList();
        for (int network = 0; network < Networks; network++)
        {
            var matrix = new double[Regions, Regions];
            foreach (var (_, a, b) in EdgeFindings.PairsOf(Regions))
            {
                double planted = a % 3 == b % 3 ? 0.4 : (a % 3) + (b % 3) == 1 && network % 2 == 1 ? 0.15 : 0;
                matrix[a, b] = matrix[b, a] = planted + (0.4 * random.NextDouble()) - 0.1;
            }

            matrices.Add(matrix);
            var rows = regions.Select(a => string.Join(',', regions.Select(b => a == b ? 1 : matrix[a, b])));
            folder.Write($"n{network}.csv", Lines(rows));
        }

        input = new InputOptions
        {
            Inputs = [folder.Write("study.csv", Lines(["file,group", .. matrices.Select((_, at) => $"n{at}.csv,g{at % 2}")]))],
            RegionsFile = folder.Write("atlas.csv", Lines(["name,net", .. regions.Select(at => $"r{at},{"abc"[at % 3]}")])),
            Systems = "net",
            Costs = [CostDomain.Parse("0.1:0.5"), CostDomain.Parse("0.3")],
        };
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_planted_pair_is_found_with_its_sign_and_each_outcome_is_corrected_by_itself()
    {
        await Run("out", input, model: Model with { Permutations = 200 });

        var tests = Table("out/system_tests.csv");
        var planted = tests.First(row => (row["outcome"], row["system_a"], row["system_b"]) == ("density", "a", "b"));
        Assert.Equal((true, 1 / 201.0), (Number(planted["t"]) > 5, Number(planted["p_fwe"])));
        var families = tests.GroupBy(row => $"{row["outcome"]} {row["cost_min"]}").ToList();
        Assert.Equal([6, 6, 3, 3, 3, 3, 3], families.Select(family => family.Count()));
        Assert.All(families, family => Assert.Equal(
            FalseDiscovery.QValues([.. family.Select(row => Math.Max(Number(row["p"]), Number(row["p_robust"])))]),
            family.Select(row => Number(row["q"]))));
        Assert.All(
            tests.Where(row => row["outcome"] == "within-system-degree"), row => Assert.StartsWith("skipped", row["note"]));

        Assert.Equal(["participation", "segregation"], Table("out/integrals.csv").Select(row => row["metric"]).Distinct());
        Assert.Equal(
            ["strength ", "participation 0.1", "participation 0.3", "within-system-degree 0.1", "within-system-degree 0.3"],
            Table("out/nodal.csv").Select(row => $"{row["metric"]} {row["cost_min"]}").Distinct());

        // Two borders, each ruled across and down, in the maps of two groups.
        Assert.Equal(8, File.ReadAllText(folder["out/figures/matrices.svg"]).Split("class=\"system\"").Length - 1);

        string first = File.ReadAllText(folder["out/system_tests.csv"]);
        CompareWorkflow.Run(folder["out"], Model with { Permutations = 200 }, folder["again"], WorkflowContext.Silent);
        Assert.Equal(first, File.ReadAllText(folder["again/system_tests.csv"]));
    }

    [Fact]
    public async Task Detected_systems_can_be_given_back_and_other_systems_are_noticed()
    {
        var detect = input with { RegionsFile = null, Systems = "detect", Costs = [CostDomain.Parse("0.1:0.4")] };
        await Run("out", detect);
        string detected = File.ReadAllText(folder["out/systems.csv"]);
        Assert.Equal("123123123123", string.Concat(Table("out/region_systems.csv").Select(row => row["system"])));

        var back = detect with { RegionsFile = folder["out/region_systems.csv"], Systems = "system" };
        Assert.Contains("16 of 16 networks are done already", await Run("out", back));
        Assert.Equal(detected, File.ReadAllText(folder["out/systems.csv"]));

        string moved = folder.Write("moved.csv", File.ReadAllText(back.RegionsFile).Replace("\n1,1,,,,1", "\n1,1,,,,2"));
        Assert.Contains("systems have changed", await Run("out", back with { RegionsFile = moved }));
        Assert.NotEqual(detected, File.ReadAllText(folder["out/systems.csv"]));

        await Run("out", back with { Systems = null }, new AnalysisOptions());
        Assert.Equal((false, true), (File.Exists(folder["out/systems.csv"]), File.Exists(back.RegionsFile)));
    }

    [Fact]
    public async Task Parts_merge_to_the_whole_even_with_no_whole_network_metric_and_unlike_systems_do_not()
    {
        var regional = Measures with { Metrics = ["within-system-degree", "strength"] };
        await Run("whole", input, regional);
        await Run("one", input, regional, part: new StudyPart(1, 2));
        await Run("two", input, regional, part: new StudyPart(2, 2));
        await Run("moved", Moved(), regional, part: new StudyPart(2, 2));

        new MergeWorkflow(folder["merged"], WorkflowContext.Silent).Run(folder["one"], folder["two"]);
        var refusal = Assert.Throws<InputException>(
            () => new MergeWorkflow(folder["mixed"], WorkflowContext.Silent).Run(folder["one"], folder["moved"]));

        Assert.Equal(File.ReadAllText(folder["whole/systems.csv"]), File.ReadAllText(folder["merged/systems.csv"]));
        Assert.Equal(File.ReadAllText(folder["whole/nodal.csv"]), File.ReadAllText(folder["merged/nodal.csv"]));
        Assert.Contains("--systems: r0 is in a against b", refusal.Message);
    }

    [Theory]
    [InlineData("systems.csv")]
    [InlineData("region_systems.csv")]
    [InlineData("system_tests.csv")]
    public async Task A_users_file_of_the_same_name_stops_the_run_before_any_work(string name)
    {
        folder.Write($"out/{name}", "mine");

        Assert.Contains(name, (await Assert.ThrowsAsync<InputException>(() => Run("out", input, model: Model))).Message);
        Assert.Equal(("mine", false), (File.ReadAllText(folder[$"out/{name}"]), File.Exists(folder["out/costint.db"])));
    }

    [Fact]
    public void Edges_tests_each_pairs_mean_Fisher_z()
    {
        EdgesWorkflow.Run(input, Model with { Permutations = 100 }, folder["out"], WorkflowContext.Silent);

        var tests = Table("out/edge_system_tests.csv");
        Assert.Equal("aa ab ac bb bc cc", string.Join(' ', tests.Select(row => row["system_a"] + row["system_b"])));
        foreach (var row in tests)
        {
            string pair = row["system_a"] + row["system_b"];
            var edges = EdgeFindings.PairsOf(Regions)
                .Where(edge => string.Concat($"{"abc"[edge.A % 3]}{"abc"[edge.B % 3]}".Order()) == pair);
            var means = matrices.Select(matrix => edges.Average(edge => Math.Atanh(matrix[edge.A, edge.B]))).Chunk(2).ToList();
            var (first, second) = (means.ConvertAll(two => two[0]), means.ConvertAll(two => two[1]));
            double t = (second.Mean() - first.Mean()) / Math.Sqrt((first.Variance() + second.Variance()) / first.Count);
            Assert.Equal(t, Number(row["t"]), 1e-9);
            Assert.Equal(pair == "ab", Number(row["p_fwe"]) < 0.01);
        }

        EdgesWorkflow.Run(input with { Systems = null }, Model, folder["out"], WorkflowContext.Silent);
        Assert.False(File.Exists(folder["out/edge_system_tests.csv"]));
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";

    private static double Number(string cell) => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    private InputOptions Moved() =>
        input with { RegionsFile = folder.Write("moved.csv", File.ReadAllText(input.RegionsFile).Replace("r0,a", "r0,b")) };

    /// <summary>Returns all that the run said.</summary>
    private async Task<string> Run(
        string target, InputOptions from, AnalysisOptions analysis = null, ModelOptions model = null, StudyPart? part = null)
    {
        var said = new System.Collections.Concurrent.ConcurrentQueue<WorkflowEvent>();
        var context = new WorkflowContext(said.Enqueue) { Threads = 1 };
        await new RunWorkflow(new Plan(from, analysis ?? Measures, model), context) { Part = part }.LocallyAsync(folder[target]);
        return string.Join('\n', said.Select(told => (told as Note)?.Message ?? (told as Warning)?.Message));
    }

    private List<Dictionary<string, string>> Table(string name)
    {
        var table = TextTable.Read(folder[name]);
        return [.. table.Rows.Select(row => table.Columns.Index().ToDictionary(at => at.Item, at => row[at.Index]))];
    }
}
