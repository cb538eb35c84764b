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

    /// <summary>Series in XCP-D's layout. Returns the path of the participants' table.</summary>
    public static string Derivatives(string folder, SimulationOptions options, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(folder);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = context.Threads, CancellationToken = context.Cancellation };
        return SimulatedDerivatives.Write(folder, options with { Series = true }, parallel);
    }
}
