namespace ActorCluster.Formats;

/// <summary>A file that should hold networks, and what its manifest or its place says of it.</summary>
internal sealed record Source(string Path)
{
    /// <summary>The BIDS entities that tell one recording from another. The rest tell what was done to it.</summary>
    public static ImmutableArray<string> ScanEntities { get; } = ["sub", "ses", "task", "acq", "ce", "dir", "run"];

    /// <summary>The manifest's name for it.</summary>
    public string? Name { get; init; }

    public string? Events { get; init; }

    /// <summary>The manifest's covariates. Null if no manifest lists the file.</summary>
    public IReadOnlyList<(string Column, string Cell)>? Cells { get; init; }

    /// <summary>It was found by searching a folder, so it may turn out to be a manifest.</summary>
    public bool WasFound { get; init; }

    /// <summary>The file's name without its extension. CIFTI's and gzip's count as part of that.</summary>
    public string Stem
    {
        get
        {
            string name = System.IO.Path.GetFileName(Path);
            name = System.IO.Path.GetFileNameWithoutExtension(
                name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name);
            name = System.IO.Path.GetExtension(name) is ".pconn" or ".ptseries"
                ? System.IO.Path.GetFileNameWithoutExtension(name)
                : name;
            return Accents.Compose(name.Length > 0 ? name : System.IO.Path.GetFileName(Path));
        }
    }

    /// <summary>The folders that hold it, the nearest first.</summary>
    public string[] Folders => Path.Contains('\0') || Path.Length == 0 ? []
        : [.. Accents.Compose(System.IO.Path.GetFullPath(Path))
            .Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Reverse().Skip(1)];
}
