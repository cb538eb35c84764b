namespace ActorCluster.Cli.Tests;

/// <summary>The files that a release made. Tests work on a copy, since they must never change.</summary>
internal static class Release
{
    public static string Root { get; } = Repository.PathOf("tests/ActorCluster.Cli.Tests/Released");

    /// <summary>Later releases may add columns to a table, but only after the released ones.</summary>
    public static void AssertKeepsColumns(string released, string written)
    {
        string[] then = File.ReadAllLines(released), now = File.ReadAllLines(written);
        Assert.Equal(then.Length, now.Length);
        Assert.All(then, (line, i) => Assert.StartsWith(line + ",", now[i] + ",", StringComparison.Ordinal));
    }

    public static void Copy(string release, string part, TempFolder into)
    {
        string source = Path.Combine(Root, release, part);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            into.Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }
    }
}
