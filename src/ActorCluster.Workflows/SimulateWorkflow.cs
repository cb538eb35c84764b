using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Workflows;

/// <summary>Writes a simulated study and, for the demo, runs all of it.</summary>
public static class SimulateWorkflow
{
    private const string DemoCosts = "0:0.25,0:0.5,0:0.75,0:1";
    private const string DemoModel = "condition + (1|subject)";

    public static SimulationOptions DemoDesign => new() { StrengthEffect = 1 };

    /// <summary>Returns the manifest's path.</summary>
    public static string Run(string folder, SimulationOptions options, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(folder);
        SimulatedStudy.Write(folder, options, context.Threads, context.Cancellation);
        return Path.Combine(folder, SimulatedStudy.Manifest);
    }

    public static Task<RunSummary> DemoAsync(string folder, WorkflowContext context)
    {
        var analysis = new AnalysisOptions { Methods = [Estimator.Exact, Estimator.Mc] };
        var model = new ModelOptions { Model = DemoModel };
        string manifest;
        using (FolderLock.ToWrite(folder))
        {
            Publication.Check(folder, analysis, model);
            manifest = Run(Path.Combine(folder, "simulated-study"), DemoDesign, context);
        }

        var input = new InputOptions { Inputs = [manifest], Costs = [.. DemoCosts.Split(',').Select(CostDomain.Parse)] };
        var demo = context with { Command = ["demo", "--out", Path.GetFullPath(folder)] };
        return new RunWorkflow(new Plan(input, analysis, model), demo).LocallyAsync(folder);
    }
}
