namespace ActorCluster.Reports;

/// <summary>A result in words, the same on a terminal and in the report.</summary>
/// <param name="Lines">At most six, with the answer first.</param>
/// <param name="Verdict">That of what the finding leads with, as the tables spell it. Null if there is none.</param>
public sealed record Finding(IReadOnlyList<string> Lines, string? Verdict = null)
{
    /// <summary>The name of the outcome that the verdict is of.</summary>
    public string? Outcome { get; init; }

    public override string ToString() => string.Join('\n', Lines);
}

internal enum CheckState
{
    Passed,
    Failed,

    /// <summary>It could not be made.</summary>
    Open,
}

/// <summary>One reason to believe a finding, or to doubt it.</summary>
internal sealed record Check(CheckState State, string Title, string Detail);
