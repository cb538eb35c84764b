using System.Security.Cryptography;

namespace ActorCluster.Results;

/// <summary>Leads from tests in a folder of their own back to the run that they are of.</summary>
public static class ComparedRuns
{
    public static ComparedRun From(string target, ResultFolder run) =>
        new(Path.GetRelativePath(target, run.Path).Replace('\\', '/'), HashOf(run.Path));

    /// <summary>Null if the run has moved, or has been run again with other results.</summary>
    public static ResultFolder? Open(string target, ComparedRun run)
    {
        string path = Path.GetFullPath(Path.Combine(target, run.Folder));
        bool isThere = RunFiles.Networks.IsOursIn(path) && RunFiles.Integrals.IsOursIn(path);
        return isThere && HashOf(path) == run.Hash ? ResultFolder.Open(path) : null;
    }

    private static string HashOf(string folder) => string.Concat(new[] { RunFiles.Networks, RunFiles.Integrals }.Select(table =>
    {
        using var file = File.OpenRead(table.In(folder));
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }));
}
