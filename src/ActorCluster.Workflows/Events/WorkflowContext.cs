using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>What every workflow gets from its caller: a listener, a way to be stopped, and the threads that it may use.</summary>
public sealed record WorkflowContext(Action<WorkflowEvent> Tell, CancellationToken Cancellation = default)
{
    public static WorkflowContext Silent { get; } = new(_ => { });

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The words after <c>costint</c>. They are written down, so they must hold no secret.</summary>
    public ImmutableArray<string> Command { get; init; } = [];

    /// <summary>The names to print from now on. Null keeps those of the folder that is written.</summary>
    public PrintedNames? Labels { get; init; }

    /// <summary>The cluster that works permutations out. Null is this process.</summary>
    public ServerConnection? Server { get; init; }

    /// <summary>Where finished permutations are kept, if not in the folder that is written.</summary>
    internal string? StoreFolder { get; init; }

    internal PrintedNames NamesIn(string? folder) =>
        Labels ?? (folder is null ? null : LabelTable.Read(folder)) ?? PrintedNames.None;

    /// <param name="engine">Needed only for permutations.</param>
    internal AnalysisHost Host(IPermutationEngine? engine = null) =>
        new((stage, done, total, things) => Tell(new StageProgress(stage, done, total, things)), engine)
        {
            Threads = Threads,
            Cancellation = Cancellation,
        };

    internal void Note(string message) => Tell(new Note(message));

    internal void Warn(string message) => Tell(new Warning(message));
}
