namespace ActorCluster.Testing;

/// <summary>Skips a test that lacks something beyond the SDK, except in CI, where it fails.</summary>
internal static class Needs
{
    public static string Program(string name)
    {
        var path = ChildProcess.Find(name);
        That(path is not null, $"{name} is not on PATH");
        return path!;
    }

    public static void That(bool available, string whyNot)
    {
        Assert.True(available || Environment.GetEnvironmentVariable("CI") != "true", whyNot);
        Skip.IfNot(available, whyNot);
    }
}
