namespace ActorCluster.Workflows;

/// <summary>
/// A temporary folder that only this user can read. It goes with all that is in it: when it is disposed of or, if its process is
/// killed, at the next start of any command. The Python package marks its own folders in the same way.
/// </summary>
public sealed class ScratchFolder : IDisposable
{
    private const string Prefix = "costint-";
    private const string LockName = "costint-scratch.lock";

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory(Prefix);
    private readonly FileStream held;

    public ScratchFolder()
    {
        held = new FileStream(LockIn(root.FullName), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);

        // The mark allows a sweep. Where the file system has no locks, that could not tell a live folder from a dead one.
        if (!CanLock(held.Name))
        {
            held.WriteByte((byte)'\n');
        }

        Path = root.CreateSubdirectory("files").FullName;
    }

    public string Path { get; }

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Removes the scratch folders of processes that have ended.</summary>
    public static void RemoveLeftovers(string temporaryFolder)
    {
        var skipUnreadable = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        string[] folders = Directory.Exists(temporaryFolder)
            ? Directory.GetDirectories(temporaryFolder, Prefix + "*", skipUnreadable)
            : [];
        foreach (string folder in folders)
        {
            try
            {
                if (new FileInfo(LockIn(folder)) is { Exists: true, Length: > 0 } mark && CanLock(mark.FullName))
                {
                    Remove(folder);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is another user's, or another command is removing it.
            }
        }
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        finally
        {
            held.Dispose();
        }

        try
        {
            root.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A command that has just started is removing the empty folder.
        }
    }

    // The mark goes last, so that a removal that is killed is taken up again.
    private static void Remove(string folder)
    {
        Array.ForEach(Directory.GetDirectories(folder), files => Directory.Delete(files, recursive: true));
        Directory.Delete(folder, recursive: true);
    }

    private static string LockIn(string folder) => System.IO.Path.Combine(folder, LockName);

    private static bool CanLock(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
