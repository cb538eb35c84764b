using ActorCluster.Formats;

namespace ActorCluster.Workflows;

/// <summary>The first step of every command that reads networks.</summary>
internal static class Screening
{
    public static Study Load(InputOptions input, IStudyStore store, WorkflowContext context) =>
        StudyLoader.Load(input, store, context.Threads, context.Cancellation);
}
