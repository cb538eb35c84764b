namespace ActorCluster.Jobs;

/// <summary>
/// All that a job is asked to do, so that whoever fetches it gets the folder of a local run. The study's matrices must be in the
/// host's store already.
/// </summary>
public sealed record Submission(Study Study, AnalysisOptions Analysis)
{
    /// <summary>How the files were read. Null if the client did not say.</summary>
    public InputOptions? Input { get; init; }

    /// <summary>What to test once it has finished.</summary>
    public ModelOptions? Model { get; init; }

    /// <summary>What the result folder keeps of the protocol that the run followed.</summary>
    public Agreement? Protocol { get; init; }

    /// <summary>As <c>I/N</c>, if the study is a slice of a larger one.</summary>
    public string? Part { get; init; }

    /// <summary>The names that the report prints.</summary>
    public ImmutableArray<PrintedName>? Labels { get; init; }

    /// <summary>The words after <c>costint</c> that make the same tables on one machine, without <c>--out</c>.</summary>
    public ImmutableArray<string>? Command { get; init; }
}
