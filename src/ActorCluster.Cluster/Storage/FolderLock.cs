using ActorCluster.Formats;

namespace ActorCluster.Cluster;

/// <summary>A folder that one run has to itself. The system lets go of the lock when the process ends, however it ends.</summary>
public sealed class FolderLock : IDisposable
{
    private readonly FileStream file;
    private readonly string folder;
    private readonly bool isNew;

    /// <exception cref="InputException">Another run has the folder, or it cannot be made or written.</exception>
    public FolderLock(string folder)
    {
        (this.folder, isNew) = (folder, !Directory.Exists(folder));
        string path = Path.Combine(folder, "costint.lock");
        try
        {
            Directory.CreateDirectory(folder);
            file = new FileStream(
                path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(error is IOException && IsSharingViolation(error.HResult)
                ? $"{folder} is in use by another costint run. Wait for it to end, or choose another folder."
                : $"Cannot write to the folder {folder}: {error.Message} Choose another one.");
        }
    }

    /// <summary>A folder that was made for nothing is removed.</summary>
    public void Dispose()
    {
        file.Dispose();
        if (isNew && Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsSharingViolation(int code) => code is 11 or 35 or unchecked((int)0x80070020);
}
