namespace ActorCluster.Cluster;

/// <summary>The settings and scripts that are built into this assembly.</summary>
internal static class Embedded
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
