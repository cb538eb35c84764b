using System.Text.Json.Nodes;
using ActorCluster.Formats;

namespace ActorCluster.Workflows.Tests;

public sealed class BidsTests : IDisposable
{
    private static readonly SimulationOptions Design = new() { Subjects = 8, Conditions = 2, Regions = 10, Series = true };

    private readonly TempFolder folder = new();

    public BidsTests() => SimulateWorkflow.Derivatives(folder["xcpd"], Design, WorkflowContext.Silent);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_participant_is_measured_as_in_the_group_on_the_whole_study_s_regions()
    {
        // Another participant's dead region is dropped for everyone.
        string other = Directory.GetFiles(folder["xcpd/sub-005/func"]).Single();
        File.WriteAllLines(other,
            File.ReadAllLines(other).Select((line, row) => row == 0 ? line : "0" + line[line.IndexOf('\t')..]));
        var plan = Plan.Default with { Model = new ModelOptions { Model = "group" } };

        await App(plan, "002").ParticipantsAsync();
        await App(plan).GroupAsync();

        Assert.Equal(["group", "sub-002"], Directory.GetDirectories(folder["out"]).Select(Path.GetFileName).Order());
        Assert.Equal(Cells("group/integrals.csv", "estimate")[2..4], Cells("sub-002/integrals.csv", "estimate"));
        Assert.Equal(["9"], Cells("sub-002/networks.csv", "regions"));
        Assert.All(Cells("group/tests.csv", "n"), count => Assert.Equal("8", count));
        var description = JsonNode.Parse(File.ReadAllText(folder["out/dataset_description.json"]));
        Assert.Equal(("derivative", "costint"),
            ((string)description["DatasetType"], (string)description["GeneratedBy"][0]["Name"]));
    }

    [Fact]
    public async Task Nobody_else_s_data_set_is_overwritten_and_a_wrong_label_is_named()
    {
        var intoInput = new BidsWorkflow(folder["xcpd"], folder["xcpd"], Plan.Default, [], WorkflowContext.Silent);
        Assert.Contains("overwritten", (await Assert.ThrowsAsync<InputException>(intoInput.GroupAsync)).Message);
        Assert.Contains("sub-2", (await Assert.ThrowsAsync<InputException>(App(Plan.Default, "2").GroupAsync)).Message);
        folder.Write("mine/participants.tsv", "participant_id\tgroup\tsite\n");
        Assert.Throws<InputException>(() => SimulateWorkflow.Derivatives(folder["mine"], Design, WorkflowContext.Silent));
    }

    private BidsWorkflow App(Plan plan, params string[] labels) =>
        new(folder["xcpd"], folder["out"], plan, labels, WorkflowContext.Silent);

    private string[] Cells(string file, string column)
    {
        var table = TextTable.Read(folder[$"out/{file}"]);
        return [.. table.Rows.Select(row => row[table.Require(column)])];
    }
}
