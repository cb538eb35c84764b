namespace ActorCluster.Workflows;

/// <summary>Something that a workflow tells its caller while it runs. What it found at the end is its return value.</summary>
public abstract record WorkflowEvent;

public sealed record Note(string Message) : WorkflowEvent;

public sealed record Warning(string Message) : WorkflowEvent;

/// <summary>How far a stage has come. It may be told from any thread, and as often as is convenient.</summary>
/// <param name="Stage">A word that ends in -ing, such as <c>screening</c>. Programs rely on it.</param>
/// <param name="Things">What is counted, such as <c>files</c>.</param>
public sealed record StageProgress(string Stage, long Done, long Total, string Things) : WorkflowEvent
{
    /// <summary>Of the stage's work, where the things counted are large or unequal. It is 1 only at the end.</summary>
    public double Fraction { get; init; } = Total == 0 ? 1 : (double)Done / Total;

    public double? SecondsLeft { get; init; }

    /// <summary>More for a person to read, such as a running estimate, with the punctuation that it starts with.</summary>
    public string Detail { get; init; } = "";

    /// <summary>Whether to show it from the start. Other stages show only once they turn out to be slow.</summary>
    public bool IsMain { get; init; }
}

public sealed record StudyScreened(Study Study) : WorkflowEvent;

public sealed record TablesWritten(RunSummary Summary, bool AreTestsNext = false) : WorkflowEvent;

/// <summary><paramref name="Folder"/> is null if no file was written.</summary>
public sealed record ModelTested(Findings Result, string? Folder) : WorkflowEvent;

public sealed record EdgesTested(EdgeFindings Findings, EdgeRecord Record, string Folder) : WorkflowEvent;

/// <summary>The sites whose sums or estimates were pooled.</summary>
public sealed record SitesPooled(IReadOnlyList<SiteTally> Sites) : WorkflowEvent;

public sealed record EstimatesPooled(ImmutableArray<PooledEffect> Effects, string Folder, PrintedNames Names) : WorkflowEvent;
