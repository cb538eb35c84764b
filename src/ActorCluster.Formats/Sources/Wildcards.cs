using System.IO.Enumeration;

namespace ActorCluster.Formats;

/// <summary>Expands * and ? in an input, which Windows' shells and quotes leave as they are.</summary>
internal static class Wildcards
{
    /// <summary>The paths that match, in natural order. An input that exists, or has no wildcard, stands for itself.</summary>
    /// <exception cref="InputException">Nothing matches.</exception>
    public static List<string> Expand(string input)
    {
        if (!input.AsSpan().ContainsAny('*', '?') || input.Contains('\0') || Path.Exists(input))
        {
            return [input];
        }

        string root = Path.GetPathRoot(input) ?? "";
        List<string> paths = [root];
        char[] separators = ['/', Path.DirectorySeparatorChar];
        foreach (string part in input[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries))
        {
            paths = [.. paths.SelectMany(folder => Matching(folder, part).Select(name => Path.Join(folder, name)))];
        }

        if (paths.Count == 0)
        {
            throw new InputException(
                $"{input}: nothing matches this pattern. To search a folder at every depth, name it and add --match.");
        }

        return paths;
    }

    /// <summary>As in a shell, a wildcard passes over hidden files.</summary>
    private static IEnumerable<string> Matching(string folder, string pattern)
    {
        string here = folder.Length == 0 ? "." : folder;
        if (!pattern.AsSpan().ContainsAny('*', '?') || !Directory.Exists(here))
        {
            return Path.Exists(Path.Join(here, pattern)) ? [pattern] : [];
        }

        return Directory.EnumerateFileSystemEntries(here, "*", new EnumerationOptions { AttributesToSkip = 0 })
            .Select(path => Path.GetFileName(path))
            .Where(name => (name[0] != '.' || pattern[0] == '.') && FileSystemName.MatchesSimpleExpression(pattern, name))
            .Order(NaturalOrder.Instance);
    }
}
