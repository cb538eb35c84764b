using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

internal static class MethodAdvice
{
    /// <summary>Says how long the adaptive method would take, if the default one is about to sample for long.</summary>
    public static void Give(Study study, AnalysisOptions analysis, WorkflowContext context)
    {
        if (RunEstimate.AdaptiveSeconds(study, analysis, context.Threads) is { } adaptive)
        {
            double auto = RunEstimate.Seconds(study, analysis, context.Threads);
            context.Note(
                $"From the start, the default method takes about {Wording.Duration(auto)} on "
                + $"{Wording.Count(context.Threads, "thread")}. "
                + $"--method adaptive would take about {Wording.Duration(adaptive)}.");
        }
    }
}
