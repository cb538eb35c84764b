using System.Text;

namespace ActorCluster.Reports;

/// <summary>Keeps figures/ in step with the report, and leaves a user's own files in it alone.</summary>
internal sealed class FigureFolder(string folder, bool isSimulated)
{
    private const string Name = "figures";
    private static readonly byte[] Signature = Encoding.UTF8.GetBytes(Figure.Signature);

    private readonly string path = Path.Combine(folder, Name);
    private readonly List<string> saved = [];

    /// <summary>Returns the file's path from the report, or null if something of the user's is in the way.</summary>
    public string? Save(Figure figure)
    {
        string file = Path.Combine(path, figure.Name + ".svg");
        if (File.Exists(path) || (Path.Exists(file) && !IsOurs(file)))
        {
            return null;
        }

        HtmlReport.Replace(file, figure.Standalone(isSimulated));
        saved.Add(file);
        return $"{Name}/{figure.Name}.svg";
    }

    /// <summary>Removes the figures of an earlier report that this one does not have. A copy under another name stays.</summary>
    public void RemoveStale()
    {
        foreach (string file in FigureNames.All.Select(name => Path.Combine(path, name + ".svg")).Except(saved).Where(IsOurs))
        {
            File.Delete(file);
        }
    }

    private static bool IsOurs(string file)
    {
        if (!File.Exists(file))
        {
            return false;
        }

        using var stream = File.OpenRead(file);
        var start = new byte[Signature.Length];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.AsSpan().SequenceEqual(Signature);
    }
}
