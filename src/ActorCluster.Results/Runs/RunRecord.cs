using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>
/// What a run was asked to do, and how it went. With <see cref="Part"/>, the study holds that slice's networks only.
/// </summary>
public sealed record RunRecord(Study Study, AnalysisOptions Analysis)
{
    public InputOptions? Input { get; init; }

    /// <summary>The words after <c>costint</c>. They are written down, so they must hold no secret.</summary>
    public ImmutableArray<string> Command { get; init; } = [];

    /// <summary>Null if the run followed none.</summary>
    public Agreement? Protocol { get; init; }

    /// <summary>As <c>I/N</c>.</summary>
    public string? Part { get; init; }

    /// <summary>Where the matrices are, if not in the result folder.</summary>
    public string? StoreFolder { get; init; }

    /// <summary>The time that each step took. The writer adds its own, as <c>tables</c>.</summary>
    public IReadOnlyDictionary<string, double> Seconds { get; init; } = ImmutableDictionary<string, double>.Empty;

    public int NetworksReused { get; init; }

    /// <summary>Carries the label into exports and merges, whose files' names no longer tell.</summary>
    public bool Simulated { get; init; }

    internal IReadOnlyList<ImmutableArray<string>>? EarlierCommands { get; init; }

    internal FolderKind Kind { get; init; }

    internal ImmutableArray<string> Sources { get; init; } = [];

    /// <summary>What a job knows of its own run.</summary>
    public static RunRecord Of(Submission submission, JobProgress finished) =>
        new(submission.Study, submission.Analysis) { Protocol = submission.Protocol, NetworksReused = finished.NetworksReused };
}
