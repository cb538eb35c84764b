using ActorCluster.Formats;

namespace ActorCluster.Workflows;

/// <summary>The first step of every command that reads networks.</summary>
internal static class Screening
{
    public static Study Load(InputOptions input, IStudyStore store, WorkflowContext context) =>
        StudyLoader.Load(input, store, context.Threads, progress => context.Tell(EventOf(progress)), context.Cancellation);

    private static StageProgress EventOf(ScreeningProgress progress) => progress.IsReading
        ? new("screening", progress.Done, progress.Total, "files")
        {
            Detail = progress.Networks > progress.Done + 1 ? $", {Wording.Count(progress.Networks, "network")}" : "",
        }
        : new("ranking", progress.Done, progress.Total, "steps");
}
