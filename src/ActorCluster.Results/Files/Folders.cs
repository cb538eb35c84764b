namespace ActorCluster.Results;

/// <summary>Tells folders apart, by their paths and by short names.</summary>
public static class Folders
{
    public static bool Same(string one, string other) => Full(one) == Full(other);

    /// <summary>Each folder's own name, with as many of its parents' as it takes to make it unique.</summary>
    internal static string[] ShortNames(IReadOnlyList<string> folders)
    {
        var parts = folders
            .Select(folder => Path.GetFullPath(folder).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries))
            .ToList();
        var names = new UniqueNames([]);
        return [.. parts.Select(own =>
        {
            int depth = 1;
            while (depth < own.Length && parts.Count(other => other.TakeLast(depth).SequenceEqual(own.TakeLast(depth))) > 1)
            {
                depth++;
            }

            return names.Claim(string.Join('-', own.TakeLast(depth)));
        })];
    }

    private static string Full(string folder)
    {
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        return Directory.Exists(path) && Directory.ResolveLinkTarget(path, returnFinalTarget: true) is { } target
            ? Full(target.FullName)
            : path;
    }
}
