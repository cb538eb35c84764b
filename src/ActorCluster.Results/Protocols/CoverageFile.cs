using System.Text.Json;

namespace ActorCluster.Results;

/// <summary>Reads and writes a site's <see cref="Coverage"/>.</summary>
public static class CoverageFile
{
    public const int MostBytes = 16 << 20;

    private static readonly SharedJson Json = new(
        "coverage", "coverage_version", 3, MostBytes, "The site writes one with 'costint check INPUT --write-coverage FILE'.");

    public static byte[] ToBytes(Coverage coverage) => SharedJson.ToBytes(new Content(Json.Version, coverage));

    /// <param name="name">Where the bytes came from, for messages.</param>
    /// <exception cref="InputException">They are no coverage, pass a limit, or are from a newer version.</exception>
    public static Coverage Parse(byte[] bytes, string name) => Json.Parse(bytes, name, root =>
    {
        var coverage = root.Deserialize<Content>(SharedJson.Strict)!.Coverage;
        if (!coverage.IsSound())
        {
            throw new JsonException("Its counts do not agree, or pass the limits of a study.");
        }

        return coverage;
    });

    /// <summary>Each file's coverage, under the file's name without its extension.</summary>
    /// <exception cref="InputException">It lists every file that is bad, or is a copy of another.</exception>
    public static List<(string Site, Coverage Coverage)> ReadAll(IReadOnlyList<string> paths)
    {
        var files = InputException.Gather(paths, path => (Path: path, Coverage: Parse(Json.Load(path), path)));
        if (paths.GroupBy(Path.GetFullPath).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException($"{repeated.First()} is given twice. Give each site once.");
        }

        var names = Folders.ShortNames([.. paths.Select(path => Path.ChangeExtension(path, null))]);
        return [.. names.Zip(files, (name, file) => (name, file.Coverage))];
    }

    /// <inheritdoc cref="SharedJson.CheckPath"/>
    public static void CheckPath(string path) => Json.CheckPath(path);

    public static void Write(string path, Coverage coverage) => Json.Write(path, ToBytes(coverage));

    private sealed record Content(int CoverageVersion, Coverage Coverage);
}
