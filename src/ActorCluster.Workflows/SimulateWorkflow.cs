namespace ActorCluster.Workflows;

/// <summary>Writes a simulated study.</summary>
public static class SimulateWorkflow
{
    /// <summary>Returns the manifest's path.</summary>
    public static string Run(string folder, SimulationOptions options, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(folder);
        SimulatedStudy.Write(folder, options, context.Threads, context.Cancellation);
        return Path.Combine(folder, SimulatedStudy.Manifest);
    }
}
