using ActorCluster.Formats;

namespace ActorCluster.Workflows;

/// <summary>The first step of every command that reads networks.</summary>
internal static class Screening
{
    /// <param name="keepSeries">False saves their room in the store, where no <see cref="NoiseStep"/> follows.</param>
    public static Study Load(InputOptions input, IStudyStore store, WorkflowContext context, bool keepSeries = true) =>
        StudyLoader.Load(input, store, context.Threads, step => context.Tell(EventOf(step)), context.Cancellation, keepSeries);

    private static StageProgress EventOf(ScreeningProgress progress) => progress.IsReading
        ? new("screening", progress.Done, progress.Total, "files")
        {
            Detail = progress.Networks > progress.Done + 1 ? $", {Wording.Count(progress.Networks, "network")}" : "",
        }
        : new("ranking", progress.Done, progress.Total, "steps");
}
