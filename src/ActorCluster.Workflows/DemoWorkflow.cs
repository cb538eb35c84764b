using ActorCluster.Networks;

namespace ActorCluster.Workflows;

/// <summary>One of the demo's simulated studies, in which a single thing truly differs.</summary>
/// <param name="Subfolder">Where its results go. The first story's are in the demo's folder itself.</param>
public sealed record DemoStory(string Title, string Subfolder, SimulationOptions Design, string Costs, AnalysisOptions Analysis);

/// <summary>Simulates three studies, which differ in strength, in noise and in wiring, and runs all of each.</summary>
public static class DemoWorkflow
{
    private static readonly ModelOptions Model = new() { Model = "condition + (1|subject)" };
    private static readonly SimulationOptions Scans =
        new() { Series = true, Subjects = 20, Conditions = 2, Regions = 60, Seed = 2 };
    private static readonly AnalysisOptions OfScans = new() { Metrics = ["clustering"] };

    public static ImmutableArray<DemoStory> Stories { get; } =
    [
        new("The conditions differ in strength, and not in wiring", "", new SimulationOptions { StrengthEffect = 1 },
            "0:0.25,0:0.5,0:0.75,0:1", new AnalysisOptions { Methods = [Estimator.Exact, Estimator.Mc] }),
        new("One condition is noisier, with the same wiring", "noise", Scans with { NoiseEffect = 4 }, "0.05:0.4", OfScans),
        new("One condition is wired differently", "wiring", Scans with { TopologyEffect = 3 }, "0.05:0.4", OfScans),
    ];

    public static Task<RunSummary> RunAsync(DemoStory story, string demoFolder, WorkflowContext context)
    {
        string folder = Path.Combine(demoFolder, story.Subfolder);
        string manifest;
        using (FolderLock.ToWrite(folder))
        {
            Publication.Check(folder, story.Analysis, Model);
            manifest = SimulateWorkflow.Run(Path.Combine(folder, "simulated-study"), story.Design, context);
        }

        var input = new InputOptions { Inputs = [manifest], Costs = [.. story.Costs.Split(',').Select(CostDomain.Parse)] };
        var demo = context with { Command = ["demo", "--out", Path.GetFullPath(demoFolder)] };
        return new RunWorkflow(new Plan(input, story.Analysis, Model), demo).LocallyAsync(folder);
    }
}
