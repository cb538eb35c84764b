namespace ActorCluster.Reports;

/// <summary>Keeps figures/ in step with the report, and leaves a user's own files in it alone.</summary>
internal sealed class FigureFolder(string folder, bool isSimulated)
{
    private const string Name = "figures";

    private readonly List<string> saved = [];

    /// <summary>Returns the file's path from the report, or null if something of the user's is in the way.</summary>
    public string? Save(Figure figure)
    {
        var file = FileOf(figure.Name);
        if (File.Exists(Path.Combine(folder, Name)) || file.IsForeignIn(folder))
        {
            return null;
        }

        FolderUpdate.Replace(folder, file, figure.Standalone(isSimulated));
        saved.Add(figure.Name);
        return file.Name;
    }

    /// <summary>Removes the figures of an earlier report that this one does not have. A copy under another name stays.</summary>
    public void RemoveStale()
    {
        using var update = new FolderUpdate(folder);
        update.Remove(FigureNames.All.Except(saved).Select(FileOf));
        update.Commit();
    }

    private static MarkedFile FileOf(string figure) => new($"{Name}/{figure}.svg", Figure.Signature, Figure.Signature.Length);
}
