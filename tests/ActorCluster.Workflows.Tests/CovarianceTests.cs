using System.Collections.Concurrent;
using ActorCluster.Networks;
using ActorCluster.Reports;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows.Tests;

public sealed class CovarianceTests : IDisposable
{
    private static readonly ModelOptions Model = new() { Model = "group + age", Permutations = 99 };

    private readonly TempFolder folder = new();
    private readonly ConcurrentQueue<WorkflowEvent> events = new();
    private readonly List<string[]> table = [.. new SimulatedThickness(1) { HasOtherModules = true }.Table()];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Other_modules_are_found_and_the_report_says_so_also_when_it_is_written_again()
    {
        var analysis = new AnalysisOptions { Metrics = ["modularity", "degree"], Nodal = true };
        var study = new SimulatedThickness(1) { HasOtherModules = true, Patients = 200, Controls = 200 };
        var record = await Run([Write(study.Table())], Model, analysis: analysis, costs: "0.15:0.35");

        var test = record.Findings.In(PlaceKind.Whole).Single(test => test.Outcome.Name == "modularity");
        Assert.Equal(("control", "patient"), (test.LevelA, test.LevelB));
        Assert.InRange(test.PFwe, 0.01, 0.04);
        Assert.True(test.Z < -2);
        Assert.Equal(20, record.Findings.In(PlaceKind.Region).Count(each => each.PFwe >= each.P));
        string page = File.ReadAllText(folder["out/report.html"]);
        Assert.Contains("The covariance networks differ in topology with group.", page);
        File.Delete(folder["out/report.html"]);
        CovarianceReport.Write(folder["out"], CovarianceFiles.Record.Read(folder["out"]), PrintedNames.None);
        Assert.Equal(page, File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public async Task A_network_is_the_correlation_of_its_groups_residuals()
    {
        var findings = (await Run([Write(table)], Model with { Model = "group" })).Findings;

        double[] Centred(int column)
        {
            double[] values = [.. table.Where(row => row[1] == "patient").Select(row => double.Parse(row[column], null))];
            return [.. values.Select(value => value - values.Average())];
        }

        double Dot(int a, int b) => Centred(a).Zip(Centred(b), (x, y) => x * y).Sum();
        Assert.Equal(Dot(4, 6) / Math.Sqrt(Dot(4, 4) * Dot(6, 6)), findings.Matrices[1][1], 12);
        var strength = findings.Tests[0];
        Assert.Equal((findings.Matrices[1].Average() - findings.Matrices[0].Average()) / 2, strength.Difference, 12);
        Assert.Equal(strength.P < 0.05, File.ReadAllText(folder["out/report.html"]).Contains("this alone can move"));
    }

    [Fact]
    public async Task More_permutations_reuse_those_done_and_give_the_bytes_of_one_run_on_other_threads()
    {
        await Run([Write(table)], Model with { Permutations = 250 });
        await Run([Write(table)], Model with { Permutations = 600 });
        await Run([Write(table)], Model with { Permutations = 600 }, output: "fresh", threads: 3);

        Assert.Contains(events.OfType<Note>(), note => note.Message.Contains("permutations are done already"));
        Assert.Contains(events.OfType<StageProgress>(), progress => progress.Detail.Contains("p_fwe"));
        Assert.All(
            ["group_tests.csv", "group_curve_tests.csv"],
            name => Assert.Equal(File.ReadAllText(folder[$"fresh/{name}"]), File.ReadAllText(folder[$"out/{name}"])));
    }

    [Fact]
    public async Task Tables_that_number_their_rows_or_end_in_their_ids_are_joined_on_the_ids()
    {
        string[][] turned = [table[0], .. table.Skip(1).Reverse()];
        var numbered = table.Select((row, at) => (string[])[at == 0 ? "" : $"{at}", .. row[..10]]);
        var alsoNumbered = turned.Select((row, at) => (string[])[at == 0 ? "" : $"{at}", row[0], .. row[10..15]]);
        var idsLast = turned.Select(row => (string[])[.. row[15..], row[0]]);
        string[] files = [Write(numbered, "a.csv"), Write(alsoNumbered, "b.csv"), Write(idsLast, "c.csv")];

        var parts = await Run(files, Model, output: "parts");

        Assert.Equal<double>((await Run([Write(table)], Model)).Findings.Matrices[0], parts.Findings.Matrices[0]);
    }

    [Fact]
    public async Task FreeSurfers_two_tables_in_any_order_of_rows_give_the_one_tables_networks()
    {
        string Hemisphere(string side, Range columns, IEnumerable<string[]> rows)
        {
            string[] header = [$"{side}.aparc.thickness", .. table[0][columns].Select(name => $"{side}_{name[..^9]}_thickness")];
            string[][] lines =
            [
                [.. header, $"{side}_MeanThickness_thickness", "eTIV"],
                .. rows.Select(row => (string[])[row[0], .. row[columns], row[4], $"15{row[2]}000.5"]),
            ];
            return folder.Write($"{side}.txt", SimulatedThickness.Text(lines, '\t'));
        }

        string[] tables = [Hemisphere("lh", 4..14, table.Skip(1)), Hemisphere("rh", 14.., table.Skip(1).Reverse())];
        string people = folder.Write("people.csv", SimulatedThickness.Text(table.Select(row => row[..4])));

        var joined = (await Run(tables, Model with { Model = "group + eTIV", Participants = people })).Findings;
        var single = (await Run([Write(table)], Model, output: "single")).Findings;

        Assert.Equal(["lh_MeanThickness_thickness", "eTIV", "rh_MeanThickness_thickness"], joined.OtherColumns.ToArray());
        Assert.Equal(single.Matrices[0], joined.Matrices[0], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public async Task Zeros_are_missing_and_whoever_is_left_out_is_named()
    {
        table.Skip(1).Take(10).ToList().ForEach(row => row[4] = "0");
        table[20][5] = "0.0";
        table[30][2] = "NA";

        var findings = (await Run([Write(table)], Model)).Findings;

        Assert.Equal("r1_thickavg", Assert.Single(findings.DroppedRegions).Name);
        Assert.Equal([new("sub-019", "misses r2_thickavg"), new("sub-029", "has no age")], findings.Excluded.ToArray());
        Assert.Equal([60, 58], findings.Groups.Select(group => group.Subjects));
        Assert.Contains(events.OfType<Note>(), note => note.Message.Contains("Left out 2 subjects"));
    }

    [Fact]
    public void Groups_are_shuffled_within_sites_alone()
    {
        var residuals = new GroupResiduals([], Groups: [0, 0, 1, 1, 1, 0, 2, 2], Sites: [0, 0, 0, 1, 1, 1, 2, 2]);
        var shuffles = Enumerable.Range(0, 200).Select(number => residuals.Shuffle(seed: 1, number)).ToList();

        Assert.All(shuffles, groups => Assert.Equal([1, 2, 4], [groups[..3].Sum(), groups[3..6].Sum(), groups[6..].Sum()]));
        Assert.Equal(9, shuffles.DistinctBy(groups => string.Concat(groups)).Count());
    }

    [Theory]
    [InlineData("age", "", "factor(age)")]
    [InlineData("group", "SubjID=sub-001,sub-002,sub-003,sub-070,sub-071,sub-072,sub-073,sub-074", "'patient' has 3")]
    public async Task A_number_and_a_small_group_are_refused(string model, string where, string said)
    {
        var options = Model with { Model = model, Where = where.Length == 0 ? [] : [where.Replace("SubjID", "id")] };
        Assert.Contains(said, (await Assert.ThrowsAsync<ModelException>(() => Run([Write(table)], options))).Message);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData("sub-000")]
    [InlineData("sub-000_ses-2")]
    public async Task A_repeated_subject_is_refused(string id)
    {
        table[2][0] = id;
        Assert.Contains("each subject once", (await Assert.ThrowsAnyAsync<Exception>(() => Run([Write(table)], Model))).Message);
    }

    private string Write(IEnumerable<string[]> rows, string name = "thickness.csv") =>
        folder.Write(name, SimulatedThickness.Text(rows));

    private Task<CovarianceRecord> Run(
        string[] tables, ModelOptions model, AnalysisOptions analysis = null, string costs = "0.1:0.4", string output = "out",
        int threads = 1)
    {
        var input = new InputOptions { Inputs = [.. tables], Costs = [CostDomain.Parse(costs)] };
        var context = new WorkflowContext(events.Enqueue) { Threads = threads };
        return new CovarianceWorkflow(new Plan(input, analysis ?? new(), model), folder[output], context).RunAsync();
    }
}
