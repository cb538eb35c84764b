namespace ActorCluster.Results;

/// <summary>
/// A folder that one command writes, or that several read. The system lets go of the lock when the process ends, however it ends.
/// </summary>
public sealed class FolderLock : IDisposable
{
    internal const string FileName = "costint.lock";

    private readonly string folder;
    private readonly FileStream? file;
    private readonly bool isNew;

    private FolderLock(string folder, FileStream? file, bool isNew)
    {
        this.folder = folder;
        this.file = file;
        this.isNew = isNew;
    }

    /// <summary>Makes the folder if need be.</summary>
    /// <exception cref="InputException">Another command has the folder, or it cannot be made or written.</exception>
    public static FolderLock ToWrite(string folder)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file. Give a folder.");
        }

        if (HasForeignFile(folder))
        {
            throw new InputException($"{PathIn(folder)} is not costint's, and would be deleted. Move it away.");
        }

        try
        {
            bool isNew = !Directory.Exists(folder);
            Directory.CreateDirectory(folder);
            return new FolderLock(folder, SharedFiles.Patiently(() => OpenAlone(folder)), isNew);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw SharedFiles.IsHeld(error)
                ? InUse(folder)
                : new InputException($"Cannot write to the folder {folder}: {error.Message} Choose another one.");
        }
    }

    /// <summary>Keeps writers out. A folder that is missing, or that may only be read, needs no lock.</summary>
    /// <exception cref="InputException">Another command is writing the folder.</exception>
    public static FolderLock ToRead(string folder)
    {
        try
        {
            var file = HasForeignFile(folder) ? null : SharedFiles.Patiently(
                () => new FileStream(PathIn(folder), FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read, 1));
            return new FolderLock(folder, file, isNew: false);
        }
        catch (IOException error) when (SharedFiles.IsHeld(error))
        {
            throw InUse(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new FolderLock(folder, null, isNew: false);
        }
    }

    /// <summary>The last holder takes the lock's file along, and a folder that was made for nothing.</summary>
    public void Dispose()
    {
        bool wasReading = file is { CanRead: true, CanWrite: false };
        file?.Dispose();
        try
        {
            if (wasReading)
            {
                OpenAlone(folder).Dispose();
            }
            else if (isNew && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another command has the folder by now, and tidies up in its turn.
        }
    }

    private static string PathIn(string folder) => Path.Combine(folder, FileName);

    // Ours is always empty.
    private static bool HasForeignFile(string folder) => new FileInfo(PathIn(folder)) is { Exists: true, Length: > 0 };

    private static FileStream OpenAlone(string folder) =>
        new(PathIn(folder), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);

    private static InputException InUse(string folder) =>
        new($"{folder} is in use by another costint run. Wait for it to end, or choose another folder.");
}
