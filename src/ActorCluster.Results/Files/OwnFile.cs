namespace ActorCluster.Results;

/// <summary>
/// A kind of file that costint writes, and how to tell it from a user's file of the same name. A <see cref="FolderUpdate"/>
/// replaces or deletes no other.
/// </summary>
/// <param name="Name">Its path within the folder.</param>
public abstract record OwnFile(string Name)
{
    /// <summary>The option that chooses its place, for messages.</summary>
    public string Option { get; init; } = "--out";

    public string In(string folder) => Path.Combine(folder, Name);

    /// <summary>An empty file counts as ours, since a crash can leave one and nothing is lost with it.</summary>
    public bool IsOursIn(string folder) =>
        new FileInfo(In(folder)) is { Exists: true } file && (file.Length == 0 || Recognises(In(folder)));

    public bool IsForeignIn(string folder) => Path.Exists(In(folder)) && !IsOursIn(folder);

    /// <summary>The first characters of a file, without a byte order mark.</summary>
    protected static string StartOf(string path, int length)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        var start = new char[length];
        return new string(start, 0, reader.ReadBlock(start));
    }

    protected abstract bool Recognises(string path);
}

/// <summary>A file that has a mark of ours within its first <paramref name="Within"/> characters.</summary>
public sealed record MarkedFile(string Name, string Mark, int Within) : OwnFile(Name)
{
    public static MarkedFile Report { get; } = new("report.html", "<p class=\"subtitle\">A costint report", 1 << 16);

    protected override bool Recognises(string path) => StartOf(path, Within).Contains(Mark, StringComparison.Ordinal);
}

/// <summary>A file whose format has no room for a mark. It is ours if an earlier record lists it.</summary>
public sealed record ListedFile(string Name, bool IsListed) : OwnFile(Name)
{
    protected override bool Recognises(string path) => IsListed;
}
