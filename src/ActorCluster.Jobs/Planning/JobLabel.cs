namespace ActorCluster.Jobs;

/// <summary>What tells people a job from others. It is no part of the job's id, so the last submission's label stands.</summary>
/// <param name="Command">The command line that submitted the job, and so resumes it.</param>
/// <param name="Folder">Where that was run.</param>
public sealed record JobLabel(string Name, string? Command = null, string? Folder = null)
{
    public const int LongestName = 100;
    public const int LongestText = 8000;

    /// <summary>Many jobs have one input, so a name that nobody chose ends in the start of the job's id.</summary>
    public static string DefaultName(string stem, string id) => $"{stem}-{id[..6]}";

    public static string? WhyNotName(string name) =>
        name.Length <= LongestName && !string.IsNullOrWhiteSpace(name) && !name.Any(char.IsControl) ? null
        : $"A job's name is one line of 1 to {LongestName} characters.";

    public string? WhyNotSound() => WhyNotName(Name)
        ?? (Command?.Length > LongestText || Folder?.Length > LongestText
            ? $"A job's command and folder have at most {LongestText:N0} characters each."
            : null);
}
