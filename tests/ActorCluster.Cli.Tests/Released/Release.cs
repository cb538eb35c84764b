namespace ActorCluster.Cli.Tests;

/// <summary>The files that a release made. Tests work on a copy, since they must never change.</summary>
internal static class Release
{
    public static string Root { get; } = Repository.PathOf("tests/ActorCluster.Cli.Tests/Released");

    public static void Copy(string release, string part, TempFolder into)
    {
        string source = Path.Combine(Root, release, part);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            into.Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }
    }
}
