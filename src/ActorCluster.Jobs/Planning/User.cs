namespace ActorCluster.Jobs;

/// <summary>Each may do all that the one before it may.</summary>
public enum UserRole
{
    /// <summary>Sees what is shared with them.</summary>
    Viewer,

    /// <summary>Submits jobs and opens consortia, and manages their own.</summary>
    Member,

    /// <summary>May do anything.</summary>
    Admin,
}

/// <summary>Somebody who may use a cluster.</summary>
public sealed record User(string Name, UserRole Role)
{
    private const int LongestName = 100;

    /// <summary>Whoever has the nodes' own token. They own all that was stored before there were users.</summary>
    public static User Admin { get; } = new("admin", UserRole.Admin);

    public bool MayManage(string? owner) => Role == UserRole.Admin || (Role == UserRole.Member && owner == Name);

    /// <summary>A name may be an email address, and is safe in a path and in a log.</summary>
    public static string? WhyNotName(string name) =>
        name.Length is > 0 and <= LongestName && char.IsLetterOrDigit(name[0])
            && name.All(letter => char.IsLetterOrDigit(letter) || "._-@+|".Contains(letter))
            ? null
            : $"A user's name has up to {LongestName} letters, digits and . _ - @ + |, and starts with a letter or a digit.";
}
