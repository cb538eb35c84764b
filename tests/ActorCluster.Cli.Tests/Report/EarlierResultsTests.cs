namespace ActorCluster.Cli.Tests;

/// <summary>A folder that is used again has a report of what it holds now.</summary>
public sealed class EarlierResultsTests : IDisposable
{
    private const string Model = "condition + (1|subject)";

    private readonly TempFolder folder = new();

    [Fact]
    public void Edges_are_shown_only_beside_a_run_that_holds_their_networks()
    {
        string first = Simulate(seed: 1), second = Simulate(seed: 2);
        Costint.Run("edges", first, "--model", Model, "--out", folder["out"]).Succeeded();

        string other = PageAfter("run", second), own = PageAfter("run", first);

        Assert.DoesNotContain("id=\"on-edges\"", other);
        Assert.Contains("edges.csv is of other networks", other);
        Assert.Contains("id=\"on-edges\"", own);
        Assert.DoesNotContain("other networks", own);
    }

    [Fact]
    public void Edited_labels_reach_the_report_of_a_run_that_is_up_to_date()
    {
        string study = Simulate(seed: 1);
        PageAfter("run", study, "--labels", folder.Write("labels.csv", "column,level,label\ncondition,task-1,Awake\n"));

        folder.Write("labels.csv", "column,level,label\ncondition,task-1,Asleep\n");
        string page = PageAfter("run", study, "--labels", folder["labels.csv"]);

        Assert.Contains("Asleep", page);
        Assert.DoesNotContain("Awake", page);
    }

    public void Dispose() => folder.Dispose();

    private string Simulate(int seed)
    {
        string[] design = ["--subjects", "6", "--conditions", "2", "--regions", "10", "--seed", $"{seed}"];
        Costint.Run(["simulate", .. design, "--out", folder[$"study{seed}"]]).Succeeded();
        return folder[$"study{seed}/study.csv"];
    }

    private string PageAfter(params string[] command)
    {
        Costint.Run([.. command, "--out", folder["out"]]).Succeeded();
        return File.ReadAllText(folder["out/report.html"]);
    }
}
