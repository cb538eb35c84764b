namespace ActorCluster.Workflows;

/// <summary>The locks of a command that reads some folders and writes another.</summary>
internal sealed class FolderLocks : IDisposable
{
    private readonly List<FolderLock> held = [];

    public static FolderLocks Of(IEnumerable<string> sources, string target)
    {
        var locks = new FolderLocks();
        try
        {
            locks.held.Add(FolderLock.ToWrite(target));
            foreach (string source in sources.Where(source => !Folders.Same(source, target)))
            {
                locks.held.Add(FolderLock.ToRead(source));
            }

            return locks;
        }
        catch
        {
            locks.Dispose();
            throw;
        }
    }

    public void Dispose() => held.ForEach(each => each.Dispose());
}
